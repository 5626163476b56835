#include "kernel/contraction.h"

#include <algorithm>

// Highway compiles this file once for each SIMD target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/contraction.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ritz::kernel::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, num_lanes / 2>;
using Vector = hn::Vec<Tag>;

constexpr std::size_t width = hn::MaxLanes(Tag());

/// The most targets whose sums, two vectors each, stay in registers.
constexpr int tile_size = width == 8 ? 10 : 5;

/// Two vectors' worth of a slot's lanes.
struct Pair {
  Vector low;
  Vector high;
};

HWY_INLINE Pair load(const Lanes& slot, std::size_t lane) {
  return {hn::Load(Tag(), &slot.values[lane]), hn::Load(Tag(), &slot.values[lane + width])};
}

HWY_INLINE Pair load(const double& shared, std::size_t /*lane*/) {
  const Vector value = hn::Set(Tag(), shared);
  return {value, value};
}

HWY_INLINE void store(const Pair& pair, Lanes& slot, std::size_t lane) {
  hn::Store(pair.low, Tag(), &slot.values[lane]);
  hn::Store(pair.high, Tag(), &slot.values[lane + width]);
}

HWY_INLINE void add_product(const Pair& a, const Pair& b, Pair& sum) {
  sum.low = hn::MulAdd(a.low, b.low, sum.low);
  sum.high = hn::MulAdd(a.high, b.high, sum.high);
}

/// A contraction with its addresses worked out. `Entry` is `double` or `Lanes`.
template <class Entry>
struct Operands {
  std::span<const Term> terms;
  const Entry* table;
  std::size_t entry_step;
  const Lanes* sources;
  Lanes* targets;
  std::size_t target_step;
  bool accumulates;

  HWY_INLINE Pair initial(std::size_t m, std::size_t lane) const {
    return accumulates ? load(targets[m * target_step], lane) : load(0.0, lane);
  }
};

/// The targets [first, first + Size), which share each source as it is loaded.
template <int Size, class Entry>
HWY_INLINE void contract_tile(const Operands<Entry>& operands, std::size_t first) {
  const Entry* table = operands.table + first * operands.entry_step;
  for (std::size_t lane = 0; lane < num_lanes; lane += 2 * width) {
    std::array<Pair, Size> sums;
#pragma GCC unroll 10
    for (int m = 0; m < Size; ++m) {
      sums[m] = operands.initial(first + m, lane);
    }
    for (const Term& term : operands.terms) {
      const Pair source = load(operands.sources[term.source], lane);
      const Entry* entries = table + term.entry;
#pragma GCC unroll 10
      for (int m = 0; m < Size; ++m) {
        add_product(load(entries[m * operands.entry_step], lane), source, sums[m]);
      }
    }
#pragma GCC unroll 10
    for (int m = 0; m < Size; ++m) {
      store(sums[m], operands.targets[(first + m) * operands.target_step], lane);
    }
  }
}

/// The targets [first, last), in tiles of `Size` and then one smaller.
template <int Size, class Entry>
HWY_INLINE void contract_tiles(const Operands<Entry>& operands, std::size_t first,
                               std::size_t last) {
  for (; first + Size <= last; first += Size) {
    contract_tile<Size>(operands, first);
  }
  if constexpr (Size > 1) {
    if (first < last) {
      contract_tiles<Size - 1>(operands, first, last);
    }
  }
}

/// The terms [first, first + Size) of a pointwise contraction, whose addresses stay in registers.
template <int Size, class Entry>
HWY_INLINE void contract_pointwise(const Operands<Entry>& operands, std::size_t first,
                                   std::size_t count) {
  std::array<Term, Size> terms;
  std::copy_n(&operands.terms[first], Size, terms.begin());
  for (std::size_t m = 0; m < count; ++m) {
    const Entry* table = operands.table + m * operands.entry_step;
    Lanes& target = operands.targets[m * operands.target_step];
    for (std::size_t lane = 0; lane < num_lanes; lane += 2 * width) {
      Pair sum = first > 0 ? load(target, lane) : operands.initial(m, lane);
#pragma GCC unroll 4
      for (const Term& term : terms) {
        const Lanes& source = operands.sources[term.source + m * term.source_step];
        add_product(load(table[term.entry], lane), load(source, lane), sum);
      }
      store(sum, target, lane);
    }
  }
}

/// The terms from `first` on, in groups of `Size` and then one smaller.
template <int Size, class Entry>
HWY_INLINE void contract_groups(const Operands<Entry>& operands, std::size_t first,
                                std::size_t count) {
  for (; first + Size <= operands.terms.size(); first += Size) {
    contract_pointwise<Size>(operands, first, count);
  }
  if constexpr (Size > 1) {
    contract_groups<Size - 1>(operands, first, count);
  }
}

template <int TileSize, class Entry>
HWY_INLINE void contract_one(const Contraction& step, const Term* terms, const Entry* table,
                             Lanes* memory) {
  const Operands<Entry> operands = {.terms = {terms + step.first_term, step.num_terms},
                                    .table = table + step.entries.first,
                                    .entry_step = step.entries.step,
                                    .sources = memory + step.source_shift,
                                    .targets = memory + step.target.first,
                                    .target_step = step.target.step,
                                    .accumulates = step.accumulates};
  if (step.is_pointwise) {
    contract_groups<3>(operands, 0, step.count);
  } else {
    contract_tiles<TileSize>(operands, 0, step.count);
  }
}

}  // namespace

void contract_all(const ContractionPool& pool, std::span<const Contraction> steps, Lanes* memory) {
  for (const Contraction& step : steps) {
    if (step.has_lane_table) {
      contract_one<2, Lanes>(step, pool.terms.data(), memory, memory);
    } else {
      contract_one<tile_size>(step, pool.terms.data(), pool.table.data(), memory);
    }
  }
}

}  // namespace ritz::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ritz::kernel {

HWY_EXPORT(contract_all);

void contract(const ContractionPool& pool, std::span<const Contraction> steps, Lanes* memory) {
  HWY_DYNAMIC_DISPATCH(contract_all)(pool, steps, memory);
}

}  // namespace ritz::kernel
#endif
