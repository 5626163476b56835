// The entry point of every module's tests, which may run under mpirun.

#include <gtest/gtest.h>

#include "base/communicator.h"

int main(int argc, char** argv) {
  const ritz::base::MpiSession session;
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
