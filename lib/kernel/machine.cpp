#include "kernel/machine.h"

#include <limits>

// Highway compiles this file once for each SIMD target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/machine.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "kernel/elementary.h"

HWY_BEFORE_NAMESPACE();
namespace ritz::kernel::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using language::Op;
using Tag = hn::CappedTag<double, num_lanes>;
using Vector = hn::Vec<Tag>;

/// result = formula(operands...), lane by lane.
template <class Formula, class... Operands>
HWY_INLINE void apply(Lanes& result, const Formula& formula, const Operands&... operands) {
#pragma GCC unroll 4
  for (std::size_t lane = 0; lane < num_lanes; lane += hn::Lanes(Tag())) {
    hn::Store(formula(hn::Load(Tag(), &operands.values[lane])...), Tag(), &result.values[lane]);
  }
}

/// `value`, but NaN where a or b is.
HWY_INLINE Vector unless_nan(Vector a, Vector b, Vector value) {
  const Vector nan = hn::Set(Tag(), std::numeric_limits<double>::quiet_NaN());
  return hn::IfThenElse(hn::And(hn::Eq(a, a), hn::Eq(b, b)), value, nan);
}

/// 1 or 0 by the outcome of comparing a with b.
HWY_INLINE Vector truth(Vector a, Vector b, hn::Mask<Tag> holds) {
  return unless_nan(a, b, hn::IfThenElseZero(holds, hn::Set(Tag(), 1.0)));
}

HWY_INLINE Vector choose(Vector condition, Vector if_true, Vector if_false) {
  const Vector chosen = hn::IfThenElse(hn::Eq(condition, hn::Zero(Tag())), if_false, if_true);
  return unless_nan(condition, condition, chosen);
}

void apply_elementary(Op op, const Lanes& a, Lanes& result) {
  switch (op) {
    case Op::exp:
      return sleef::exp(a, result);
    case Op::log:
      return sleef::log(a, result);
    case Op::log10:
      return sleef::log10(a, result);
    case Op::sin:
      return sleef::sin(a, result);
    case Op::cos:
      return sleef::cos(a, result);
    case Op::tan:
      return sleef::tan(a, result);
    case Op::asin:
      return sleef::asin(a, result);
    case Op::acos:
      return sleef::acos(a, result);
    case Op::atan:
      return sleef::atan(a, result);
    case Op::sinh:
      return sleef::sinh(a, result);
    case Op::cosh:
      return sleef::cosh(a, result);
    case Op::tanh:
      return sleef::tanh(a, result);
    case Op::asinh:
      return sleef::asinh(a, result);
    case Op::acosh:
      return sleef::acosh(a, result);
    case Op::atanh:
      return sleef::atanh(a, result);
    case Op::erf:
      return sleef::erf(a, result);
    case Op::erfc:
      return sleef::erfc(a, result);
    default:
      HWY_ABORT("the SIMD machine lacks operation %d", static_cast<int>(op));
  }
}

HWY_NOINLINE void apply_other(Op op, const Lanes& a, const Lanes& b, const Lanes& c,
                              Lanes& result) {
  using V = Vector;
  switch (op) {
    case Op::divide:
      return apply(result, [](V x, V y) HWY_ATTR { return hn::Div(x, y); }, a, b);
    case Op::negate:
      return apply(result, [](V x) HWY_ATTR { return hn::Neg(x); }, a);
    case Op::abs:
      return apply(result, [](V x) HWY_ATTR { return hn::Abs(x); }, a);
    case Op::sqrt:
      return apply(result, [](V x) HWY_ATTR { return hn::Sqrt(x); }, a);
    case Op::min:
      return apply(result, [](V x, V y) HWY_ATTR { return unless_nan(x, y, hn::Min(x, y)); }, a, b);
    case Op::max:
      return apply(result, [](V x, V y) HWY_ATTR { return unless_nan(x, y, hn::Max(x, y)); }, a, b);
    case Op::less:
      return apply(result, [](V x, V y) HWY_ATTR { return truth(x, y, hn::Lt(x, y)); }, a, b);
    case Op::less_equal:
      return apply(result, [](V x, V y) HWY_ATTR { return truth(x, y, hn::Le(x, y)); }, a, b);
    case Op::equal:
      return apply(result, [](V x, V y) HWY_ATTR { return truth(x, y, hn::Eq(x, y)); }, a, b);
    case Op::select:
      return apply(result, [](V x, V y, V z) HWY_ATTR { return choose(x, y, z); }, a, b, c);
    case Op::pow:
      return sleef::pow(a, b, result);
    case Op::atan2:
      return sleef::atan2(a, b, result);
    default:
      return apply_elementary(op, a, result);
  }
}

HWY_INLINE void step(const Instruction& instruction, std::size_t point, Lanes* memory) {
  using V = Vector;
  Lanes& result = memory[instruction.target];
  const Lanes& a = memory[instruction.operands[0]];
  const Lanes& b = memory[instruction.operands[1]];
  const Lanes& c = memory[instruction.operands[2]];
  const auto copy = [](V x) HWY_ATTR { return x; };
  switch (instruction.code) {
    case Code::add:
      return apply(result, [](V x, V y) HWY_ATTR { return hn::Add(x, y); }, a, b);
    case Code::subtract:
      return apply(result, [](V x, V y) HWY_ATTR { return hn::Sub(x, y); }, a, b);
    case Code::multiply:
      return apply(result, [](V x, V y) HWY_ATTR { return hn::Mul(x, y); }, a, b);
    case Code::multiply_add:
      return apply(result, [](V x, V y, V z) HWY_ATTR { return hn::MulAdd(x, y, z); }, a, b, c);
    case Code::multiply_subtract:
      return apply(result, [](V x, V y, V z) HWY_ATTR { return hn::MulSub(x, y, z); }, a, b, c);
    case Code::subtract_multiply:
      return apply(result, [](V x, V y, V z) HWY_ATTR { return hn::NegMulAdd(x, y, z); }, a, b, c);
    case Code::load:
      return apply(result, copy, memory[instruction.operands[0] + point]);
    case Code::store:
      return apply(memory[instruction.target + point], copy, a);
    case Code::other:
      return apply_other(instruction.op, a, b, c, result);
  }
}

}  // namespace

void interpret(std::span<const Instruction> code, std::size_t num_points, Lanes* memory) {
  for (std::size_t point = 0; point < num_points; ++point) {
    for (const Instruction& instruction : code) {
      step(instruction, point, memory);
    }
  }
}

}  // namespace ritz::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ritz::kernel {

HWY_EXPORT(interpret);

void start(const Program& program, Lanes* memory) {
  for (const Program::Constant& constant : program.constants) {
    memory[constant.slot].values.fill(constant.value);
  }
  HWY_DYNAMIC_DISPATCH(interpret)(program.at(Level::run), 1, memory);
}

void execute(const Program& program, Lanes* memory) {
  HWY_DYNAMIC_DISPATCH(interpret)(program.at(Level::cell), 1, memory);
  HWY_DYNAMIC_DISPATCH(interpret)(program.at(Level::point), program.num_points, memory);
}

}  // namespace ritz::kernel
#endif
