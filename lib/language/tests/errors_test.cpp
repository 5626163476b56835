#include "base/tests/errors.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "language/tests/sample.h"

namespace ritz::language {
namespace {

using base::error_of;
using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

/// A text, the column of its error, and some of the error's words.
struct Case {
  std::string text;
  int column;
  std::string words;
};

void expect_errors(const std::vector<Case>& cases,
                   const std::function<void(const std::string&)>& check) {
  for (const Case& one : cases) {
    EXPECT_THAT(
        error_of([&] { check(one.text); }),
        AllOf(StartsWith(fmt::format("form:1:{}: error: ", one.column)), HasSubstr(one.words)))
        << one.text.substr(0, 80);
  }
}

void expect_errors_in_terms(const std::vector<Case>& cases) {
  expect_errors(cases, [](const std::string& text) { Sample(2).form(text); });
}

std::string repeated(const std::string& text, int count) {
  std::string result;
  for (int i = 0; i < count; ++i) {
    result += text;
  }
  return result;
}

TEST(Errors, OfSyntax) {
  expect_errors_in_terms({
      {"", 1, "the expression is empty"},
      {"p +", 4, "expected a value, but the expression ends"},
      {"2 p", 3, "a product needs its sign"},
      {"p*(1 + (2)", 3, "this '(' is never closed"},
      {"[1, 2)", 6, "expected an operator or ']', but found ')'"},
      {"p)", 2, "expected an operator, but found ')'"},
      {"p**2", 2, "write a power with '^'"},
      {"é × 2", 3, "multiply with '*'"},
      {"p\u200B", 2, "unexpected U+200B"},
      {"p = 1", 3, "compare with '=='"},
      {"0 < p < 1", 7, "comparisons cannot be chained"},
      {"1 + 1e999", 5, "out of the range"},
      {"Def 2 := 1; p", 5, "expected a name"},
      {"Def f = 1; p", 7, "unexpected '='"},
      {"Def f 1; p", 7, "expected ':='"},
      {"Def f := 1", 11, "expected ';' after the definition"},
      {"Def f(x, x) := 1; p", 10, "the parameter 'x' is repeated"},
      {"sin(:)", 5, "can only be an index"},
  });
}

TEST(Errors, OfNames) {
  expect_errors_in_terms({
      {"X.Grad_Tets_p", 3, "did you mean 'Grad_Test_p'"},
      {"1 + sqtr(p)", 5, "'sqrt'"},
      {"2*Grad_Dot_p", 3, "'Grad_Dot_p' needs a transient analysis, and has no value here"},
      {"sin(t)", 5, "needs a transient analysis"},
      {"Xfem_plus(p)", 1, "needs the surface of a level set"},
      {"p*Test_g", 3, "only unknowns have test functions"},
      {"p*shift", 3, "write Interpolate(q, shift)"},
      {"Interpolate(p, shfit)", 16, "did you mean 'shift'"},
      {"Interpolate(p, 2*X)", 16, "expected a name"},
      {"Diff(p, mu)", 9, "'mu' is not a field"},
      {"Elementary_transformation(p, P1)", 30, "use 'P0_projection', 'rotated_RT0_projection' or"},
      {"Elementary_transformation(Grad_u, MITC_projection)", 27, "takes a whole field"},
      {"Def f(x) := Grad_x; Derivative_f(p)", 13, "by which a macro is differentiated"},
      {"Inner(u, p)", 10, "a vector of 2"},
      {"2*sin", 3, "'sin' needs arguments"},
      {"Contract(u, 1)", 1, "write Contract(A, i, j) or Contract(A, i, B, j)"},
      {"Def f(x) := x; f(1, 2)", 16, "'f' cannot take 2 arguments"},
      {"Derivative_2_sin(p)", 1, "'sin' has no argument 2"},
      {"Def f := 1 + h; Def h := f; f", 26, "'f' depends on itself, in the cycle f -> h -> f"},
      {"Def f(x) := x.X; 1 + f(p)", 14, "note: in 'f', used at form:1:22"},
  });
}

TEST(Errors, OfShapes) {
  expect_errors_in_terms({
      {"[0, 0, 1].Test_u", 10, "'.' cannot take a vector of 3 and a vector of 2"},
      {"u*Test_u", 2, "'.' is the dot product"},
      {"p/u", 2, "'/' divides by a scalar"},
      {"Grad_u:u", 7, "a 2 x 2 matrix and a vector of 2"},
      {"u.*Grad_u", 2, "both sides need the same shape"},
      {"u + p", 5, "this is a scalar and an earlier one is a vector of 2"},
      {"[1, 2; 3]", 8, "the parts of a tensor must have one shape"},
      {"[u; u]", 2, "written with ';' must be a scalar"},
      {"If(p, u, 1)", 10, "the parts of an 'If' must have one shape"},
      {"If(u, 1, 2)", 4, "the condition of 'If' must be a scalar"},
      {"Grad_u^2", 1, "an operand of '^' must be a scalar, but this is a 2 x 2 matrix"},
      {"u(3)", 3, "an index must be a whole number from 1 to 2, but this is 3"},
      {"u(p)", 3, "not a constant"},
      {"Grad_u(1)", 1, "a 2 x 2 matrix takes 2 indices, not 1"},
      {"mu(1 + p)", 1, "a product needs its sign"},
      {"Det(u)", 5, "the argument of 'Det' must be a square matrix, but this is a vector of 2"},
      {"max(u, Grad_u)", 8, "argument 2 of 'max' must be a vector of 2"},
      {"Reshape(u, 3)", 9, "a tensor of 3 entries"},
      {"Contract(Grad_u, 1, 1)", 21, "two different indices"},
      {"Contract(u, 1, [1,2,3], 1)", 1, "an index of size 2 with one of size 3"},
      {"Div_p", 1, "a divergence needs a vector of 2"},
      {"Curl(Grad_u)", 1, "a curl needs"},
      {"Diff(p, u, 1)", 12, "the direction must be a vector of 2"},
      {"Ciarlet_Geymonat_PK2(Grad_u, [1,1,1])", 22, "use Plane_Strain_Ciarlet_Geymonat"},
      {"Saint_Venant_Kirchhoff_PK2(Grad_u, 1)", 36, "must be a vector of 2"},
      {"Elementary_transformation(2*p, P0_projection)", 27, "only a field"},
      {"Elementary_transformation(p, rotated_RT0_projection)", 27, "needs a vector of 2"},
      {"p*Test_u", 1, "a term must be a scalar, but this is a vector of 2"},
  });
}

TEST(Errors, OfLinearity) {
  expect_errors_in_terms({
      {"p*p", 1, "this term has no test function"},
      {"p*Test_p - 2*g", 12, "this part of a sum has no test function"},
      {"1 + p + Test_p", 1, "this part of a sum has no test function"},
      {"If(p, Test_p, 1)", 15, "this part of an 'If' has no test function"},
      {"[Test_p, 1].u", 10, "this part of a tensor has no test function"},
      {"-exp(p*Test_p)", 6, "must be linear in its test functions"},
      {"Test_p*p*Test_p", 10, "a product of two test functions is not linear"},
      {"Test2_p*Test2_p*Test_p", 9, "a product of two test functions"},
      {"p/Test_p", 3, "a divisor cannot hold a test function"},
      {"Test_p^2", 1, "an operand of '^' cannot hold a test function"},
  });
}

TEST(Errors, OfPlace) {
  const auto in = [](const Setting& setting) {
    return [setting](const std::string& text) {
      Sample sample;
      check_value(sample.context, formula(text), setting);
    };
  };
  expect_errors({{"2*X", 3, "'X' cannot be used here: it needs a point"},
                 {"meshdim", 1, "it needs a mesh"},
                 {"element_size", 1, "it needs a cell"},
                 {"k", 1, "it needs a cell to tell its region"},
                 {"1 + a", 5, "it needs the values of unknowns"}},
                in({}));
  expect_errors({{"a*p", 3, "take an integral of the field"}}, in({.has_variables = true}));
  Setting cell = Sample().setting;
  cell.has_normal = false;
  cell.has_neighbor = false;
  cell.secondary.reset();
  expect_errors(
      {{"X.Normal", 3, "'Normal' cannot be used here: it needs a face"},
       {"Interpolate(Normal, shift)", 13, "give 'shift' a region of faces"},
       {"2*Jump(p)", 3, "'inner_faces'"},
       {"Secondary_domain(p)", 1, "'secondary_region'"},
       {"Interpolate(Interpolate(p, shift), shift)", 13, "already taken from another point"},
       {"p*Test_p", 3, "only a weak form can hold"}},
      in(cell));
  expect_errors({{"Interpolate(X, shift)", 1, "cannot be used in the map"},
                 {"X(1)", 1, "expected a vector of 3, but this is a scalar"}},
                [](const std::string& map) {
                  Sample sample;
                  sample.context.own_scope().transformations[0].map = formula(map);
                  sample.value("Interpolate(p, shift)");
                });
}

TEST(Errors, OfConstants) {
  expect_errors(
      {{"1 + log(-2)", 1, "not finite, because of log(-2)"},
       {"0/(mu - mu)", 1, "because of 0/0"},
       {"2*total", 1, "expected a constant, but this depends on 'total'"}},
      [](const std::string& text) { evaluate_constant(Sample().context.scope(), formula(text)); });
}

TEST(Errors, OfNamesThatAreTaken) {
  const auto declare = [](const std::string& name) {
    require_free_name(Sample().context.scope(), base::Text(name, "form"), "field");
  };
  expect_errors({{"2d", 1, "the field name '2d' is not valid"},
                 {"t", 1, "is reserved"},
                 {"pi", 1, "is reserved"},
                 {"exp", 1, "is reserved"},
                 {"Grad_v", 1, "the built-in prefix 'Grad_'"},
                 {"mu", 1, "is already the name of a parameter"},
                 {"g", 1, "is already the name of data"}},
                declare);
  EXPECT_EQ(error_of([&] { declare("température_2"); }), "no error");
}

TEST(Errors, OfDefinitionsThatAreNotUsed) {
  Sample sample;
  sample.define("f", "2*f", {"f"});
  EXPECT_EQ(error_of([&] { check_definitions(sample.context.scope()); }), "no error");
  sample.define("x", "Grad_y");
  sample.define("y", "f(z)");
  sample.define("z", "1 + x");
  EXPECT_THAT(error_of([&] { check_definitions(sample.context.scope()); }),
              StartsWith("form:1:5: error: 'x' depends on itself, in the cycle x -> y -> z -> x"));
}

TEST(Errors, OfLimits) {
  expect_errors_in_terms({
      {repeated("(", 100'000), 201, "nests more than 200 deep"},
      {repeated("-", 100'000), 201, "nests more than 200 deep"},
      {"p" + repeated("'", 100'000), 202, "nests more than 200 deep"},
      {"Id(100000)", 1, "more than 10 million nodes"},
      {"Id(300)*Id(300)", 8, "more than 10 million nodes"},
      {"Hess_u@Hess_u@u", 14, "has order 7, and the limit is 6"},
      {"Inv(Id(11))", 5, "at most 10 x 10"},
  });
  EXPECT_EQ(constant(repeated("(1 + 1*", 200) + "1" + repeated(")", 200))[0], 201);

  const auto chain_error = [](int length, const std::string& before, const std::string& after) {
    Sample sample;
    sample.define("m0", "1");
    for (int i = 1; i < length; ++i) {
      sample.define(fmt::format("m{}", i), fmt::format("{}m{}{}", before, i - 1, after));
    }
    return error_of([&] { sample.value(fmt::format("m{}", length - 1)); }) +
           error_of([&] { check_definitions(sample.context.scope()); });
  };
  EXPECT_EQ(chain_error(200, "1 + ", ""), "no errorno error");
  EXPECT_THAT(chain_error(201, "1 + ", ""), AllOf(HasSubstr("macros nest more than 200 deep"),
                                                  testing::Not(HasSubstr("no error"))));
  EXPECT_THAT(chain_error(100, repeated("sin(", 100), repeated(")", 100)),
              HasSubstr("with its macros expanded, the expression nests more than 2000 deep"));
}

}  // namespace
}  // namespace ritz::language
