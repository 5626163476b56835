#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cstdlib>
#include <fstream>

#include "base/decoding.h"
#include "base/tests/errors.h"
#include "deck/keys.h"
#include "deck/overrides.h"
#include "deck/structure.h"
#include "deck/table_file.h"
#include "deck/yaml.h"

namespace ritz::deck {
namespace {

using base::error_of;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

/// A text, and the start and a further part of the report that it must give.
struct Misreading {
  std::string text;
  std::string start;
  std::string advice;
};

std::shared_ptr<const base::Source> source_of(const std::string& text) {
  return std::make_shared<base::Source>(base::Source{"d", text});
}

Node parse(const std::string& text) {
  return parse_yaml(source_of(text));
}

std::vector<std::string> check(const std::string& text) {
  base::Journal journal;
  check_structure(write_out(parse(text)), journal);
  return journal.warnings();
}

template <class Action>
void expect_errors(const Action& action, const std::vector<Misreading>& mistakes) {
  for (const Misreading& mistake : mistakes) {
    EXPECT_THAT(error_of([&] { action(mistake.text); }),
                AllOf(StartsWith(mistake.start), HasSubstr(mistake.advice)))
        << mistake.text;
  }
}

TEST(Yaml, TracesEveryStyleOfScalarToItsSource) {
  for (const std::string text : {
           "k: a + MARK",
           "k: a\n  + b\n\n  + MARK + c",
           "k: &anchor !!str  é + MARK",
           "k: 'A'' * B''\n  + MARK'",
           "k: \"a\\t\\\"b\\u00e9\\x41 \\\n   \\ + \\\\ MARK\"",
           "k: | # MAR\n  a\n    b\n\n  # MARK\n",
           "k: >-\n  a\n  b\n\n   MARK\n",
           "k: &anchor # note\n  |2\n    a\n  MARK\n",
           "{\"é\":1,\"k\":\"a MARK\"}",
       }) {
    const base::Text scalar = parse(text)["k"].text();
    const base::Location mark = scalar.locate(scalar.value().find("MARK"), 4);
    EXPECT_EQ(mark.offset, text.find("MARK")) << text;
    EXPECT_EQ(mark.length, 4) << text;
  }
}

TEST(Yaml, MergesMapsWithOwnKeysAndEarlierMapsWinning) {
  const Node merged = parse(
      "a: &a {x: 1, y: 1}\n"
      "b: &b {y: 2, z: 2}\n"
      "c: {<<: [*a, *b], x: 3}\n")["c"];
  EXPECT_THAT(keys_of(merged), ElementsAre("y", "z", "x"));
  EXPECT_EQ(merged["x"].value() + merged["y"].value() + merged["z"].value(), "312");
}

TEST(Yaml, AcceptsDocumentMarkersAndJson) {
  for (const char* text : {"---\na: no\n...\n", "a: no\n---\n", "{\n\t\"a\": \"no\"\n}"}) {
    EXPECT_EQ(parse(text)["a"].value(), "no") << text;
  }
  EXPECT_EQ(parse(R"({"a": "\ud835\udf0e"})")["a"].value(), "\U0001D70E");
}

TEST(Yaml, RefusesAliasesThatExpandPastTheLimit) {
  std::string text = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
  for (int i = 1; i < 10; ++i) {
    text +=
        fmt::format("a{0}: &a{0} [*a{1},*a{1},*a{1},*a{1},*a{1},*a{1},*a{1},*a{1}]\n", i, i - 1);
  }
  EXPECT_THAT(error_of([&] { parse(text); }), AllOf(StartsWith("d:9:"), HasSubstr("256 MiB")));
}

TEST(Yaml, LocatesItsMistakes) {
  expect_errors(
      parse, {{"a: 1\nb: 2\na: 3", "d:3:1: error: the key 'a' is repeated", "first given at d:1:1"},
              {"a: 1\n---\nb: 2", "d:2:1: error: a second YAML document"},
              {"a: &x [*x]", "d:1:8: error: this alias is part of the value"},
              {"a: {<<: 3}", "d:1:5: error: '<<' merges a map"},
              {"a: !include b", "d:1:4: error: the tag '!include' means nothing"},
              {"a: \"b\n", "d:1:4: error: this quote is never closed"},
              {"a: \x01", "d:1:4: error: a deck is text", "control character 1"},
              {"a: {b: 1\nc: 2", "d:2:", "not valid YAML"},
              {"null: 1", "d:1:1: error:", "a key must be a name"},
              {"{a: 1},", "d:1:7: error:", "follows the end of the document"},
              {std::string(300, '[') + std::string(300, ']'), "d:1:201: error:", "limit of 200"}});
}

TEST(Yaml, AdvisesOnWhatItMisreads) {
  expect_errors(
      check,
      {{"fields:\n\tu: {degree: 1}", "d:2:1: error: YAML does not allow a tab", "with spaces"},
       {"terms:\n  - Sym(A) : B", "d:2:5: error: YAML takes ': '", "quotes: \"Sym(A) : B\""},
       {"terms:\n  - Grad_u: Grad_Test_u", "d:2:5: error: YAML takes ': '", "quotes"},
       {"define:\n  w: A : B", "d:2:", "quotes: \"A : B\""},
       {"define: {w: [A : B]}", "d:1:14: error: YAML takes ': '", "quotes: \"A : B\""},
       {"define:\n  w: [1;0]*X(2)", "d:2:", "quotes: \"[1;0]*X(2)\""},
       {"define:\n  w: [1;0]", "d:2:7: error: YAML takes a value that starts", "\"[1;0]\""},
       {"terms:\n  - [1,0].Test_u # load", "d:2:5: error: YAML takes a", "\"[1,0].Test_u\""},
       {"terms:\n  - [1,0].A : B", "d:2:5: error: YAML takes a", "\"[1,0].A : B\""},
       {"terms:\n  - {form: a*[1,0].Test_u}", "d:2:", "needs quotes"},
       {"fields:\n  u: {fem: FEM_PK(2,2)}", "d:2:12: error: inside braces", "\"FEM_PK(2,2)\""},
       {"define: {w: [max(1, 2), 3]}", "d:1:14: error: inside braces", "\"max(1, 2)\""}});
}

TEST(Structure, WarnsOnlyOfQuotedMatricesThatAreNotSymmetric) {
  EXPECT_THAT(check("define: {A: '[[1, 2], [3, 4]]'}"),
              ElementsAre(AllOf(StartsWith("d:1:14: warning:"), HasSubstr("column by column"))));
  for (const std::string quiet : {"[[1,2],[3,4]]", "'[[1,2],[2,4]]'", "'[[1,2],[3,4]]*v'",
                                  "'[1,2;3,4]'", "'[[1,2],[3,4]]+[[1,2],[3,4]]'"}) {
    EXPECT_THAT(check("define: {A: " + quiet + "}"), IsEmpty()) << quiet;
  }
}

TEST(Structure, WritesOutShortForms) {
  const Node deck = write_out(parse("x-note: 1\nmesh: a.msh\nterms: [f]\nintegration: 2\ndata:"));
  EXPECT_THAT(keys_of(deck), ElementsAre("mesh", "terms", "integration", "data"));
  EXPECT_EQ(deck["mesh"]["file"].value(), "a.msh");
  EXPECT_EQ(deck["terms"].items()[0]["form"].value(), "f");
  EXPECT_EQ(deck["integration"].items()[0].value(), "2");
  EXPECT_TRUE(deck["data"].is_map());
}

TEST(Structure, LocatesItsMistakes) {
  expect_errors(
      check,
      {{"just words", "d:1:1: error: this is not a deck"},
       {"dirichelt: []", "d:1:1: error: unknown key 'dirichelt' in the deck", "mean 'dirichlet'"},
       {"terms: [{form: f, regoin: a}]", "d:1:19: error: unknown key 'regoin' in a", "'region'"},
       {"mesh: {file: a, fields: 1}", "d:1:17: error: unknown key", "check its indentation"},
       {"fields: {u: {degree:1}}", "d:1:14: error: unknown key", "a space after the ':'"},
       {"solver: {x-a: 1}", "d:1:10: error: unknown key", "the keys here are 'linear'"},
       {"fields: {u: {fem: a, degree: 1}}", "d:1:22: error: 'fem' and 'degree' exclude"},
       {"fields: {u: {initial: 1}}", "d:1:13: error: a field needs 'fem', 'degree' or 'size'"},
       {"fields: {u: {size: 1, region: a}}", "d:1:23: error: 'region' needs 'fem' or 'degree'"},
       {"fields: {u: 1}", "d:1:13: error: 'u' takes a map of keys, not a text"},
       {"fields: [u]", "d:1:9: error: 'fields' takes a map of names, not a list"},
       {"dirichlet: [{field: u}]", "d:1:13: error: a Dirichlet condition needs 'region'"},
       {"dirichlet: {field: u}", "d:1:12: error: 'dirichlet' takes a list", "with '- '"},
       {"report: {r: {reaction: u}}", "d:1:14: error: 'reaction' needs 'region'"},
       {"title:\nversion: 1", "d:1:1: error: 'title' has no value"},
       {"define: {a: []}", "d:1:13: error: the list of 'a' is empty"},
       {"version: 2", "d:1:10: error: 'version' is '1', not '2'"},
       {"output: off", "d:1:9: error: 'output' is 'none', not 'off'"},
       {"solver: {linear: drect}", "d:1:18: error: 'linear' is 'auto',", "mean 'direct'"},
       {"stages: [a]", "d:1:10: error: 'stages' takes a map of keys, not a text"},
       {"terms: [{field: u, brick: [b]}]", "d:1:27: error: 'brick' takes a name"},
       {"solver: {staggered: [[[u]]]}", "d:1:23: error: 'staggered' takes a name, not a list"}});
}

TEST(Keys, ReferToKeysAndSectionsThatExist) {
  for (const Section& section : sections()) {
    EXPECT_TRUE(section.shorthand.empty() || section.find(section.shorthand)) << section.name;
    for (const Key& key : section.keys) {
      for (const std::string_view name : key.needs) {
        EXPECT_NE(section.find(name), nullptr) << name;
      }
      const auto count = std::ranges::count(sections(), key.type.section, &Section::name);
      EXPECT_EQ(count, key.type.kind == Kind::section ? 1 : 0) << key.name;
    }
  }
}

TEST(Keys, AreThoseOfTheManual) {
  const std::string path = RITZ_SOURCE_DIR "/docs/keys.md";
  if (std::getenv("RITZ_UPDATE_DOCS") != nullptr) {
    std::ofstream(path) << key_reference();
  }
  EXPECT_EQ(base::read_text_file(path, {}), key_reference())
      << "run this test with RITZ_UPDATE_DOCS=1";
}

Node set(const std::string& assignment) {
  const Node deck = write_out(parse(
      "parameters: {steps: 1}\nmesh: a.msh\nfields: {u: &u {degree: 1}, v: *u}\nterms: [f, g]"));
  return write_out(apply_override(deck, assignment));
}

TEST(Overrides, ReachParametersPathsAndItems) {
  EXPECT_EQ(set("steps=64")["parameters"]["steps"].value(), "64");
  EXPECT_EQ(set("steps=[1, 2]")["parameters"]["steps"].items().size(), 2);
  EXPECT_EQ(set("fields.u.degree=3")["fields"]["u"]["degree"].value(), "3");
  EXPECT_EQ(set("fields.u.degree=3")["fields"]["v"]["degree"].value(), "1");
  EXPECT_EQ(set("mesh=b.msh")["mesh"]["file"].value(), "b.msh");
  EXPECT_THAT(keys_of(set("mesh.degree=2")["mesh"]), ElementsAre("file", "degree"));
  EXPECT_EQ(set("solver.petsc.pc_type=lu")["solver"]["petsc"]["pc_type"].value(), "lu");
  EXPECT_THAT(keys_of(set("terms.1.region=top")["terms"].items()[1]),
              ElementsAre("form", "region"));
  EXPECT_EQ(set("terms[0]=")["terms"].items()[0]["form"].value(), "g");
  EXPECT_THAT(keys_of(set("fields.u=")["fields"]), ElementsAre("v"));
  EXPECT_EQ(set("steps=a+b")["parameters"]["steps"].text().locate(2, 1).label(), "--set:1:9");
}

TEST(Overrides, LocateTheirMistakes) {
  expect_errors(set, {{"steps", "--set:1:1: error: '--set' takes NAME=VALUE"},
                      {"step=2", "--set:1:1: error: the deck has no parameter 'step'", "'steps'?"},
                      {"terms.2=h", "--set:1:7: error: this list has no item '2'", "from 0"},
                      {"fields.w=", "--set:1:8: error: there is no 'w' to remove"},
                      {"mesh.file.a=1", "--set:1:11: error: the deck has 'a.msh' here"},
                      {"steps=[1,0]*2", "--set:1:", "quotes"}});
}

language::Table table_of(const std::string& text) {
  return make_table(parse_table(source_of(text)), {});
}

TEST(TableFiles, GiveTheSameNumbersHoweverTheyAreWritten) {
  for (const char* text : {
           "0,12.5\n0.5,-3.25\n2,1250",
           "time, load\n0, 12.5\n.5, -3.25\n+2., 1.25E+3\n",
           "Zeit [s];Last\n0;12,5\n0,5;-3,25\n2;1250\n",
           "t\tF\n0\t12,5\n0,5\t-3,25\n2\t1250\t\n",
           "# 3 rows\n  0.0D+00  1.25D+01 # first\n% more\n  5.0D-01 -3.25D+00\n  2 1.25d3\n",
           "\"Test 7, north pier\",,\n,,\n,(s),(kN)\n,0,12.5\n\n,0.5,-3.25\n,2,1250\n,,\n",
           "2024 load test\n3-point bending\n\"0\",\"12,5\"\n\"0,5\",\"-3,25\"\n\"2\",\"1250\"\n",
       }) {
    const language::Table table = table_of(text);
    EXPECT_THAT(table.arguments, ElementsAre(0, 0.5, 2)) << text;
    EXPECT_THAT(table.values, ElementsAre(12.5, -3.25, 1250)) << text;
  }
}

TEST(TableFiles, NameTheLineThatIsWrongOrAmbiguous) {
  expect_errors(table_of, {{"t,F\n", "error: a table needs two rows"},
                           {"0,1\n2,1\n2,3", "d:3:1: error: the first column must increase"},
                           {"0,1\n0,5,2,5", "d:2:1: error: a table has two columns", "has 4"},
                           {"0,1\n1,\n2,3", "d:2:1: error: a table has two columns", "has 1"},
                           {"0,1,\n1,,2", "d:2:1: error: this row fills other columns"},
                           {"0,NaN\n1,2\n2,3", "d:1:3: error: 'NaN' is not a number"},
                           {"0,1\n1,#N/A", "d:2:3: error: '#N/A' is not a number"},
                           {"t,F\n–5,1\n0,2\n1,3", "d:2:1: error: '–5' is not a number"},
                           {"<0.1;1\n1;2\n2;3", "d:1:1: error: '<0.1' is not a number"},
                           {"-inf 1\n1 2\n2 3", "d:1:1: error: '-inf' is not a number"},
                           {"t,F\nca. 0,1\n1,2\n2,3", "d:2:1: error: 'ca. 0' is not a number"},
                           {"0,1\n#DIV/0!,2\n2,3", "d:2:1: error: '#DIV/0!' is not a number"},
                           {"0,1\ntotal,1", "d:2:1: error: 'total' is not a number"},
                           {"0;1.250\n0,5;2", "d:2:1: error: the table is ambiguous"},
                           {"0\t1,250\n1\t2,500", "d:1:3: error: '1,250' is ambiguous"}});
}

}  // namespace
}  // namespace ritz::deck
