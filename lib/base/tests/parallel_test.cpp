#include <gtest/gtest.h>

#include "base/halo.h"
#include "base/tests/errors.h"
#include "base/threads.h"

namespace ritz::base {
namespace {

TEST(Communicator, AnErrorOnOneRankReachesThoseThatWait) {
  const Communicator ranks = Communicator::world();
  const auto fail_on_the_last = [&] {
    if (ranks.rank() == ranks.size() - 1) {
      throw input_error({}, "only here");
    }
    ranks.sum(1.0);
  };
  EXPECT_EQ(error_of(fail_on_the_last, ranks), "error: only here\n");
  EXPECT_EQ(ranks.sum(1.0), ranks.size());
}

TEST(Halo, MovesValuesBetweenOwnersAndGhosts) {
  const Communicator ranks = Communicator::world();
  const bool is_first = ranks.rank() == 0;
  const Halo halo(ranks, 2, is_first ? std::vector<std::int64_t>{} : std::vector<std::int64_t>{1});
  std::vector<double> values(halo.num_local() * 2, 1.0);
  halo.add_to_owners(values, 2);
  halo.update_ghosts(values, 2);
  for (int local = 0; local < halo.num_local(); ++local) {
    EXPECT_EQ(values[local * 2 + 1], halo.global(local) == 1 ? ranks.size() : 1);
  }
}

TEST(ParallelFor, RunsEachTaskOnceAndPassesOnErrors) {
  std::vector<int> visits(1000);
  parallel_for(3, visits.size(), [&](std::size_t index, int) { ++visits[index]; });
  EXPECT_EQ(visits, std::vector<int>(1000, 1));
  const auto fail = [](std::size_t, int) { throw input_error({}, "task"); };
  EXPECT_EQ(error_of([&] { parallel_for(3, 10, fail); }), "error: task\n");
}

}  // namespace
}  // namespace ritz::base
