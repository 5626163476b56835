// SLEEF's elementary functions on Highway's vectors. Highway's own give numbers where NaN is due.
//
// This is included once for each SIMD target, so its guard toggles as Highway's do.

#if defined(RITZ_KERNEL_ELEMENTARY_H) == defined(HWY_TARGET_TOGGLE)
#ifdef RITZ_KERNEL_ELEMENTARY_H
#undef RITZ_KERNEL_ELEMENTARY_H
#else
#define RITZ_KERNEL_ELEMENTARY_H
#endif

#include <hwy/highway.h>

#include "kernel/lanes.h"

// sleef.h declares only what the compiler's flags allow, so the functions are declared here.
#undef RITZ_SLEEF
#undef RITZ_SLEEF_VECTOR
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX3_DL
#define RITZ_SLEEF(name, accuracy) Sleef_##name##d8_##accuracy##avx512f
#define RITZ_SLEEF_VECTOR __m512d
#elif HWY_TARGET == HWY_AVX2
#define RITZ_SLEEF(name, accuracy) Sleef_##name##d4_##accuracy##avx2
#define RITZ_SLEEF_VECTOR __m256d
#elif HWY_TARGET == HWY_SSE4 || HWY_TARGET == HWY_SSSE3
#define RITZ_SLEEF(name, accuracy) Sleef_##name##d2_##accuracy##sse2
#define RITZ_SLEEF_VECTOR __m128d
#elif HWY_TARGET == HWY_NEON && HWY_ARCH_ARM_A64
#define RITZ_SLEEF(name, accuracy) Sleef_##name##d2_##accuracy##advsimd
#define RITZ_SLEEF_VECTOR float64x2_t
#else
#define RITZ_SLEEF(name, accuracy) Sleef_##name##_##accuracy
#define RITZ_SLEEF_VECTOR double
#endif

HWY_BEFORE_NAMESPACE();
namespace ritz::kernel::HWY_NAMESPACE::sleef {

using Vector = RITZ_SLEEF_VECTOR;
constexpr int vectors_per_slot = sizeof(Lanes) / sizeof(Vector);

inline Vector get(const Lanes& lanes, int index) {
  Vector vector;
  hwy::CopyBytes<sizeof(Vector)>(&lanes.values[index * sizeof(Vector) / sizeof(double)], &vector);
  return vector;
}

inline void put(Lanes& lanes, int index, Vector vector) {
  hwy::CopyBytes<sizeof(Vector)>(&vector, &lanes.values[index * sizeof(Vector) / sizeof(double)]);
}

#undef RITZ_UNARY
#define RITZ_UNARY(name, accuracy)                           \
  extern "C" Vector RITZ_SLEEF(name, accuracy)(Vector);      \
  inline void name(const Lanes& a, Lanes& result) {          \
    for (int i = 0; i < vectors_per_slot; ++i) {             \
      put(result, i, RITZ_SLEEF(name, accuracy)(get(a, i))); \
    }                                                        \
  }

#undef RITZ_BINARY
#define RITZ_BINARY(name, accuracy)                                     \
  extern "C" Vector RITZ_SLEEF(name, accuracy)(Vector, Vector);         \
  inline void name(const Lanes& a, const Lanes& b, Lanes& result) {     \
    for (int i = 0; i < vectors_per_slot; ++i) {                        \
      put(result, i, RITZ_SLEEF(name, accuracy)(get(a, i), get(b, i))); \
    }                                                                   \
  }

RITZ_BINARY(pow, u10)
RITZ_BINARY(atan2, u10)
RITZ_UNARY(exp, u10)
RITZ_UNARY(log, u10)
RITZ_UNARY(log10, u10)
RITZ_UNARY(sin, u10)
RITZ_UNARY(cos, u10)
RITZ_UNARY(tan, u10)
RITZ_UNARY(asin, u10)
RITZ_UNARY(acos, u10)
RITZ_UNARY(atan, u10)
RITZ_UNARY(sinh, u10)
RITZ_UNARY(cosh, u10)
RITZ_UNARY(tanh, u10)
RITZ_UNARY(asinh, u10)
RITZ_UNARY(acosh, u10)
RITZ_UNARY(atanh, u10)
RITZ_UNARY(erf, u10)
RITZ_UNARY(erfc, u15)

}  // namespace ritz::kernel::HWY_NAMESPACE::sleef
HWY_AFTER_NAMESPACE();

#endif
