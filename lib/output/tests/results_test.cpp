#include "output/results.h"

#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <nlohmann/json.hpp>
#include <random>

#include "base/tests/errors.h"
#include "base/tests/scratch.h"
#include "base/version.h"
#include "output/folder.h"
#include "output/history_table.h"
#include "output/tests/visible.h"

namespace ritz::output {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;
using testing::ElementsAre;
using testing::HasSubstr;

base::Array scalar(double value) {
  return {.values = {value}};
}

TEST(Expectations, AllowAtolPlusRtolTimesTheLargestExpectedEntry) {
  const Expectation expectation = {
      .name = "tip", .value = base::Array{{2}, {-100, 0}}, .rtol = 0.01, .atol = 0.5};
  EXPECT_TRUE(judge(expectation, {{2}, {-101.5, 1.5}}).is_met());
  EXPECT_EQ(judge(expectation, {{2}, {-101.75, 2}}).miss,
            "'tip(2)' is 2, but 0 was expected: it is off by 2, and 1.5 is allowed");
}

TEST(Expectations, BoundEveryEntry) {
  const Expectation expectation = {.name = "s", .min = 0, .max = 4};
  EXPECT_TRUE(judge(expectation, {{2, 2}, {0, 1, 2, 4}}).is_met());
  EXPECT_EQ(judge(expectation, {{2, 2}, {0, -1, 2, 4}}).miss,
            "'s(2,1)' is -1, but at least 0 was expected");
  EXPECT_EQ(judge(expectation, scalar(4.5)).miss, "'s' is 4.5, but at most 4 was expected");
}

TEST(Expectations, WhatIsNotFiniteMisses) {
  EXPECT_EQ(judge({.name = "a", .max = 1}, scalar(NAN)).miss,
            "'a' is nan, but a finite number was expected");
  for (const double bad : {NAN, INFINITY}) {
    EXPECT_FALSE(judge({.value = scalar(1), .rtol = 1}, scalar(bad)).is_met());
    EXPECT_FALSE(judge({.value = scalar(bad), .rtol = 1}, scalar(1)).is_met());
  }
}

TEST(Expectations, ShapesMustAgree) {
  const Expectation expectation = {.name = "a", .value = base::Array{{2, 2}, {1, 2, 3, 4}}};
  EXPECT_EQ(judge(expectation, {{4}, {1, 2, 3, 4}}).miss,
            "'a' is a vector of 4 entries, but a 2 x 2 matrix was expected");
  EXPECT_TRUE(judge({.value = scalar(3)}, {{1}, {3}}).is_met());
}

TEST(Expectations, ListsMayBeEmpty) {
  const base::Array empty = {.extents = {0}};
  EXPECT_TRUE(judge({.value = empty}, empty).is_met());
  EXPECT_EQ(judge({.name = "a", .value = empty}, {{1}, {3}}).miss,
            "'a' is a vector of 1 entry, but an empty list was expected");
  EXPECT_EQ(judge({.name = "a", .value = scalar(3)}, empty).miss,
            "'a' is an empty list, but a scalar was expected");
}

TEST(History, LinesReadBackAndFillTheTable) {
  const analysis::Step step = {
      7, {{"t", 0.1}}, {{"=a,\"b", scalar(1.0 / 3)}, {"m", {{2, 2}, {1, 3, 2, 4}}}, {"e", {{0}}}}};
  const std::string line = to_json_line(step, {{"u", 5}});
  EXPECT_EQ(to_json_line(step_of_json_line(line), {{"u", 5}}), line);
  EXPECT_EQ(Json::parse(to_json({.history = line + line}))["history"][1], Json::parse(line));

  const base::Scratch scratch;
  HistoryTable(scratch.path() / "table").add(step);
  EXPECT_EQ(base::content_of(scratch.path() / "table"),
            "step,t,\"'=a,\"\"b\",m_1_1,m_1_2,m_2_1,m_2_2\n7,0.1,0.3333333333333333,1,2,3,4\n");
}

TEST(GrowingFile, IsWholeAfterEachEntryAndLeavesNoTwin) {
  const base::Scratch scratch;
  std::string expected = "<";
  {
    GrowingFile file(scratch.path() / "file", expected, ">");
    for (int length = 0; length < 6000; length += 97) {
      const std::string entry(length, static_cast<char>('a' + length % 26));
      file.add(entry);
      expected += entry;
      ASSERT_EQ(base::content_of(scratch.path() / "file"), expected + ">");
    }
  }
  EXPECT_THAT(base::names_in(scratch.path()), ElementsAre("file"));
}

TEST(Results, HoldTheRunInTheDecksOrder) {
  Results results = {.status = Status::expectation_failed,
                     .error = "a \"miss\"",
                     .mesh = {2, 9, 8},
                     .dofs = {{"v", 50}, {"p", 9}},
                     .report = {{"z", {{2, 3}, {1, 4, 2, 5, 3, 6}}}, {"a", scalar(NAN)}},
                     .parameters = {{"g", {{2}, {0, -9.81}}}},
                     .expectations = {judge({.name = "z", .max = 5}, scalar(6))},
                     .ranks = 3,
                     .threads = 2,
                     .files = {"solution.vtu"}};
  results.journal.warn({}, "mind \xFF");
  results.journal.counts = {1, 2, 3, 4};
  Json json = Json::parse(to_json(results));
  EXPECT_EQ(json["version"].get<std::string>(), base::version());
  EXPECT_EQ(json["timings"].size(), base::phase_names.size() + 1);
  EXPECT_GT(json["timings"]["total"].get<double>(), 0);
  json.erase("version");
  json.erase("timings");
  EXPECT_EQ(json, Json::parse(R"({
    "format": 1, "status": "expectation_failed", "error": "a \"miss\"", "ranks": 3, "threads": 2,
    "parameters": {"g": [0, -9.81]},
    "mesh": {"dimension": 2, "nodes": 9, "cells": 8},
    "dofs": {"v": 50, "p": 9},
    "report": {"z": [[1, 2, 3], [4, 5, 6]], "a": null},
    "expect": {"z": {"max": 5, "met": false, "miss": "'z' is 6, but at most 5 was expected"}},
    "warnings": ["warning: mind \uFFFD"],
    "counts": {"matrix": 1, "residual": 2, "newton": 3, "krylov": 4},
    "files": ["solution.vtu"]})"));
}

TEST(Results, NumbersReadBackExactly) {
  std::mt19937_64 random(1);
  std::vector<double> values = {0.1, 5e-324, 1.7976931348623157e308};
  while (values.size() < 2000) {
    const auto value = std::bit_cast<double>(random());
    if (std::isfinite(value)) {
      values.push_back(value);
    }
  }
  const Json json = Json::parse(to_json({.report = {{"x", {{2000}, values}}}}));
  EXPECT_EQ(json["report"]["x"].get<std::vector<double>>(), values);
}

TEST(Results, ForeignTextsListNoFiles) {
  for (const char* text : {"", "{", "[1]", "7", R"({"files": ["a"]})",
                           R"({"format": 1, "files": "a"})", R"({"format": 1, "files": [1]})"}) {
    EXPECT_THAT(listed_files(text), testing::IsEmpty()) << text;
  }
}

TEST(Folder, IsCreatedByTheFirstFileAndNotByTheCheck) {
  const base::Communicator ranks = base::Communicator::world();
  const base::Scratch scratch(ranks);
  Folder folder(scratch.path() / "a/b/", ranks);
  folder.check_writable();
  EXPECT_THAT(base::names_in(scratch.path()), testing::IsEmpty());
  ranks.synchronize();
  folder.write("note", "from rank " + std::to_string(ranks.rank()));
  EXPECT_THAT(visible_in(folder.path()), ElementsAre("note"));
  EXPECT_EQ(base::content_of(folder.path() / "note"), "from rank 0");
  EXPECT_EQ(ranks.all_gather(std::vector{folder.files().size()}).front(), 1);
}

TEST(Folder, RemovesWhatAnEarlierRunListsAndNothingElse) {
  const base::Scratch scratch;
  fs::create_directories(scratch.path() / "out/inner");
  const fs::path outside = scratch.write("outside", "");
  for (const char* name : {"out/old.vtu", "out/notes.txt", "out/inner/deep"}) {
    scratch.write(name, "");
  }
  scratch.write("out/results.json", to_json({.files = {"old.vtu", "gone.vtu", "../outside", outside,
                                                       "inner/deep", "inner", "..", ".", ""}}));
  Folder folder(scratch.path() / "out", {});
  folder.write("new.vtu", "");
  EXPECT_THAT(visible_in(folder.path()), ElementsAre("inner", "new.vtu", "notes.txt"));
  EXPECT_TRUE(fs::exists(outside));
  EXPECT_TRUE(fs::exists(folder.path() / "inner/deep"));
}

TEST(Folder, AFailedWriteOnOneRankFailsAllAndKeepsTheOldFile) {
  const base::Communicator ranks = base::Communicator::world();
  const base::Scratch scratch(ranks);
  Folder folder(scratch.path(), ranks);
  folder.write("file", "old");
  const auto write = [&] {
    folder.write_each(ranks.rank() + 1 == ranks.size() ? "file" : "", [](std::ostream& stream) {
      stream << "half" << std::flush;
      stream.setstate(std::ios::badbit);
    });
  };
  EXPECT_THAT(base::error_of(write, ranks),
              HasSubstr("error: cannot write '" + (scratch.path() / "file").string()));
  EXPECT_THAT(visible_in(scratch.path()), ElementsAre("file"));
  EXPECT_EQ(base::content_of(scratch.path() / "file"), "old");
}

TEST(Folder, AFileInItsWayIsStatusFour) {
  const base::Scratch scratch;
  const fs::path file = scratch.write("file", "");
  for (const fs::path& path : {file, file / "below"}) {
    Folder folder(path, {});
    EXPECT_THAT(base::error_of([&] { folder.check_writable(); }),
                HasSubstr("cannot write into the folder '" + path.string() + "': Not a directory"));
    const auto status = testing::Property(&base::Error::failure, base::Failure::out_of_resources);
    const auto wording = testing::Property(&base::Error::summary, HasSubstr("cannot create the"));
    EXPECT_THAT([&] { folder.write("a", ""); },
                testing::Throws<base::Error>(testing::AllOf(status, wording)));
  }
}

}  // namespace
}  // namespace ritz::output
