#include <gtest/gtest.h>

#include "base/error.h"
#include "base/journal.h"
#include "base/wording.h"

namespace ritz::base {
namespace {

TEST(Error, ShowsTheLineACaretAndHelp) {
  const Text text("first\nké = Grad_Tets_u\nlast", "plate.yaml");
  const Error error = input_error(text.locate(12, 11), "unknown name", "try another");
  EXPECT_STREQ(error.what(),
               "plate.yaml:2:6: error: unknown name\n"
               "    2 | ké = Grad_Tets_u\n"
               "      |      ^~~~~~~~~~~\n"
               "help: try another\n");
  EXPECT_EQ(error.summary(), "plate.yaml:2:6: unknown name");
}

TEST(Error, CutsAVeryLongLine) {
  const Text text(std::string(100000, 'x'));
  EXPECT_LT(text.locate(50000, 3).excerpt().size(), 400);
}

TEST(Suggestions, OfferOnlyNearNames) {
  const std::vector<std::string> names = {"region", "form", "sqrt", "FEM_PK", "FEM_QK"};
  EXPECT_EQ(did_you_mean("regoin", names), "did you mean 'region'?");
  EXPECT_EQ(did_you_mean("sqtr", names), "did you mean 'sqrt'?");
  EXPECT_EQ(did_you_mean("fem_kp", names), "did you mean 'FEM_PK'?");
  EXPECT_EQ(did_you_mean("banana", names), "");
}

TEST(Journal, GivesEachWarningOnce) {
  int num_heard = 0;
  Journal journal([&](const std::string&) { ++num_heard; });
  journal.warn({}, "loose part");
  journal.warn({}, "loose part");
  EXPECT_EQ(num_heard, 1);
  EXPECT_EQ(journal.warnings(), std::vector<std::string>{"warning: loose part"});
}

}  // namespace
}  // namespace ritz::base
