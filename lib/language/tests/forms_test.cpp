#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <random>

#include "language/tests/sample.h"

namespace ritz::language {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pointwise;

/// Random values of symbols, each drawn when it is first asked for.
class RandomState {
 public:
  double& operator[](const Symbol& symbol) {
    const double fresh =
        symbol.quantity == Quantity::piece ? 1 : std::uniform_real_distribution(0.1, 0.4)(random_);
    return values_.try_emplace(symbol, fresh).first->second;
  }

  std::vector<double> numbers(const Sample& sample, const std::vector<Scalar>& roots) {
    return sample.numbers(roots, [&](const Symbol& symbol) { return (*this)[symbol]; });
  }

 private:
  std::mt19937 random_{7};
  std::map<Symbol, double> values_;
};

void expect_same(Sample& sample, const std::string& text, const std::string& expected) {
  RandomState state;
  EXPECT_THAT(state.numbers(sample, sample.value(text).entries),
              Pointwise(DoubleNear(1e-13), state.numbers(sample, sample.value(expected).entries)))
      << text;
}

/// A form's residual and tangent, contracted with the state's test functions and `direction`.
std::vector<double> contracted(Sample& sample, const Form& form, RandomState& state,
                               RandomState& direction) {
  Scalar residual = sample.context.graph().constant(0);
  Scalar tangent = residual;
  for (const Form::Row& row : form.residual) {
    residual += state[row.test] * row.coefficient;
  }
  for (const Form::Entry& entry : form.tangent) {
    tangent += state[entry.test] * direction[entry.trial] * entry.coefficient;
  }
  return state.numbers(sample, {residual, tangent});
}

void expect_same_form(Sample& sample, const Form& form, const Form& expected) {
  RandomState state;
  RandomState direction;
  EXPECT_THAT(contracted(sample, form, state, direction),
              Pointwise(DoubleNear(1e-12), contracted(sample, expected, state, direction)));
}

/// Writes random well-typed expressions: S is a scalar, V a vector and M a matrix.
class Writer {
 public:
  explicit Writer(unsigned seed) : random_(seed) {}

  /// `pattern` with each `#S`, `#V` and `#M` replaced by an expression of at most that depth.
  std::string fill(std::string_view pattern, int depth) {
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (pattern[i] != '#') {
        text += pattern[i];
        continue;
      }
      const std::vector<const char*>& choices = (depth == 0 ? leaves_ : rules_).at(pattern[++i]);
      text += "(" + fill(choices[random_() % choices.size()], depth - 1) + ")";
    }
    return text;
  }

 private:
  std::mt19937 random_;
  std::map<char, std::vector<const char*>> leaves_ = {
      {'S', {"p", "a", "g", "k", "Div_u", "X(1)", "0.7", "Jump(p)", "Secondary_domain(p)"}},
      {'V', {"u", "Grad_p", "Normal", "Average(u)", "Interpolate(u, shift)"}},
      {'M', {"Grad_u", "Hess_p", "Id(meshdim)", "Grad(p*u)"}}};
  std::map<char, std::vector<const char*>> rules_ = {
      {'S',
       {"#S + #S", "#S - #S", "#S*#S", "#S/(2 + sqr(#S))", "#V.#V", "#M:#M", "Trace(#M)", "Det(#M)",
        "Norm(#V)", "sin(#S)", "tanh(#S)^3", "pow(2 + cos(#S), sin(#S))", "atan2(#S, 2 + sqr(#S))",
        "max(#S, #S + 0.01)", "If(#S < 0.25, #S, #S)", "cp(#S)", "sinc(#S)", "Matrix_i2(#M)",
        "#M(1,2)"}},
      {'V',
       {"#V - #V", "#S*#V", "#M*#V", "#V.#M", "#V.*#V", "#M(:,2)", "erf(#V)",
        "Normalized_reg(#V, 0.5)", "Ball_projection(#V, 0.3)"}},
      {'M',
       {"#M + #M", "#M*#M", "#M'", "#V@#V", "#S*#M", "Sym(#M)", "Deviator(#M)",
        "Inv(4*Id(meshdim) + sin(#M))", "Green_Lagrangian(#M)", "Von_Mises_projection(#M, 0.2)"}}};
};

/// Compares a form with `term`, and its tangent with a central difference of `term`.
void expect_exact_tangent(Sample& sample, const Form& form, Scalar term) {
  RandomState state;
  RandomState direction;
  const std::vector<double> exact = contracted(sample, form, state, direction);
  const auto after = [&](double step) {
    return sample.numbers({term}, [&](const Symbol& symbol) {
      const bool is_unknown = symbol.quantity == Quantity::value &&
                              sample.context.scope().variables[symbol.variable].role != Role::data;
      return state[symbol] + (is_unknown ? step * direction[symbol] : 0);
    })[0];
  };
  const double step = 1e-6;
  const double scale = 1 + std::abs(exact[0]) + std::abs(exact[1]);
  EXPECT_NEAR(exact[0], after(0), 1e-13 * scale);
  EXPECT_NEAR(exact[1], (after(step) - after(-step)) / (2 * step), 1e-8 * scale);
}

TEST(RandomForms, HaveTheTangentOfFiniteDifferences) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    Sample sample(2 + static_cast<int>(seed % 2));
    const std::string text = Writer(seed).fill(
        "#S*(Test_p + Test_a) + #V.If(#S > 0.3, Jump(Test_u), 0) + #M:Sym(Grad_Test_u)", 3);
    SCOPED_TRACE(text);
    expect_exact_tangent(sample, sample.form(text),
                         check_form(sample.context, formula(text), sample.setting));
  }
}

TEST(RandomPotentials, AreTheFormsOfTheirVariations) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    Sample sample(2 + static_cast<int>(seed % 2));
    sample.define("W", Writer(seed).fill("#S + #V.u", 3));
    SCOPED_TRACE(seed);
    const Form form = sample.potential("W");
    EXPECT_TRUE(form.is_symmetric);
    expect_exact_tangent(sample, form,
                         check_form(sample.context, formula("Diff(W, u) + Diff(W, p) + Diff(W, a)"),
                                    sample.setting));
  }
}

TEST(Potentials, TakeMatrixFunctions) {
  Sample sample(2);
  sample.define("W", "Norm_sqr(Logm(Id(2) + Grad_u)) + Trace(Expm(Grad_u)*Inv(Id(2) + Grad_u))");
  expect_exact_tangent(sample, sample.potential("W"),
                       check_form(sample.context, formula("Diff(W, u)"), sample.setting));
}

TEST(Forms, AreProvedSymmetricWhenTheyAre) {
  for (const char* text :
       {"k*Grad_p.Grad_Test_p + exp(p)*Test_p",
        "(lambda*Div_u*Id(3) + 2*mu*Sym(Grad_u)):Grad_Test_u",
        "g*(lambda*Div_u*Id(3) + 2*k*Deviator(Sym(Grad_u))):Sym(Grad_Test_u)",
        "2*mu*Sym(Grad_u):Grad_Test_u - p*Div_Test_u - Test_p*Div_u",
        "Jump(p)*Jump(Test_p)/element_size - (Average(Grad_p)*Jump(Test_p) + "
        "Average(Grad_Test_p)*Jump(p)).Normal",
        "Curl_u.Curl_Test_u + If(X(1) > 0, u, 3*u).Test_u",
        "Grad_p.Grad_Test_p/sqrt(1 + Norm_sqr(Grad_p))",
        "((Id(3) + Grad_u)*Saint_Venant_Kirchhoff_PK2(Grad_u, [lambda, mu])):Grad_Test_u",
        "((Id(3) + Grad_u)*Compressible_Neo_Hookean_Bonet_PK2(Grad_u, [lambda, "
        "mu])):Grad_Test_u"}) {
    Sample sample;
    const Form form = sample.form(text);
    EXPECT_TRUE(form.is_symmetric) << text;
    expect_exact_tangent(sample, form, check_form(sample.context, formula(text), sample.setting));
  }
  for (const char* text :
       {"X.Grad_p*Test_p", "p*Div_Test_u - Test_p*Div_u", "p*Grad_p.Grad_Test_p",
        "p*Test_a + If(X(1) == 0.123, 2, 1)*a*Test_p", "p*Test_a + 1.000000001*a*Test_p"}) {
    EXPECT_FALSE(Sample().form(text).is_symmetric) << text;
  }
}

TEST(Forms, AreLinearUnlessAnUnknownReachesACoefficientAConditionOrAMap) {
  for (const char* text : {"sin(g)*p*Test_p/k - Test_p", "If(X(1) > 0, p, 1)*Test_p",
                           "Interpolate(p, shift)*Test_p", "Diff(Norm(Grad_p)^2, p)"}) {
    EXPECT_TRUE(Sample().form(text).is_linear) << text;
  }
  for (const char* text : {"a*p*Test_p", "Heaviside(p)*Test_p", "If(p, Test_p, 0)", "Test_p/p",
                           "Interpolate(g, moved)*Test_p", "Interpolate(Test_p, moved)"}) {
    EXPECT_FALSE(Sample().form(text).is_linear) << text;
  }
}

TEST(Forms, TakeTest2ForTheField) {
  Sample sample;
  expect_same_form(sample, sample.form("Grad_Test2_p.Grad_Test_p"),
                   sample.form("Grad_p.Grad_Test_p"));
  expect_same_form(sample, sample.form("Diff(p^3*Test_p, p)"), sample.form("3*p^3*Test_p"));
}

TEST(Forms, KeepANanInTheOtherBranchOutOfResidualAndTangent) {
  Sample sample;
  expect_same_form(sample, sample.form("If(p > 1, sqrt(p - 1)*Test_p, p*Test_p)"),
                   sample.form("p*Test_p"));
  expect_same_form(sample, sample.potential("If(p > 1, sqrt(p - 1), p)^2"),
                   sample.form("2*p*Test_p"));

  const Form filtered = sample.form("Interpolate_filter(shift, sqr(Interpolate(p, shift))*Test_p)");
  EXPECT_THAT(
      sample.numbers({filtered.residual[0].coefficient, filtered.tangent[0].coefficient},
                     [](const Symbol& one) { return one.quantity == Quantity::found ? 0 : NAN; }),
      ElementsAre(0, 0));
}

TEST(Forms, DifferentiateAMapThatDependsOnUnknowns) {
  Sample sample(2);
  RandomState state;
  RandomState direction;
  const auto residual = [&](const Form& form) {
    return contracted(sample, form, state, direction)[0];
  };
  EXPECT_NEAR(residual(sample.potential("Interpolate(g, moved)")),
              residual(sample.form("Interpolate(Grad_g, moved).(Test_p*u + p*Test_u)")), 1e-15);

  // In the direction of the state itself, the map X + p u changes by 2 p u.
  const Form form = sample.form("Interpolate(g*Test_p, moved)");
  EXPECT_NEAR(contracted(sample, form, state, state)[1],
              residual(sample.form("Interpolate(Grad(g*Test_p), moved).(2*p*u)")), 1e-15);
}

TEST(Gradients, FollowTheChainRuleOnEverySide) {
  Sample sample;
  expect_same(sample, "Grad(Interpolate(p, shift))", "2*Interpolate(Grad_p, shift)");
  expect_same(sample, "Grad(Interpolate(p, moved))", "Interpolate(Grad_p, moved).Grad(X + p*u)");
  expect_same(sample, "Grad(Jump(p))", "Jump(Grad_p)");
  expect_same(sample, "Grad(Secondary_domain(p)*a*total*element_size*X(1))(2)", "0");
  expect_same(sample, "Grad_k", "[1, 0, 0]");
  expect_same(sample, "Curl_u",
              "[Grad_u(3,2) - Grad_u(2,3), Grad_u(1,3) - Grad_u(3,1), Grad_u(2,1) - Grad_u(1,2)]");
  expect_same(sample, "Diff(Jump(Grad_p), p, g*X(1))", "Jump(Grad(g*X(1)))");
  expect_same(sample, "Elementary_transformation(Grad_p, P0_projection)", "[0, 0, 0]");
}

TEST(Gradients, OfThePositionOnAShellAreSymbols) {
  Sample sample;
  sample.setting.geometry.cell_dimension = 2;
  const Symbol expected{.quantity = Quantity::position, .component = 2, .derivative = {0, 1}};
  EXPECT_EQ(sample.value("Grad(X)(3,2)").entries[0], sample.context.input(expected));
}

TEST(Gradients, AreCylindricalUnderAxisymmetry) {
  Sample sample(2);
  sample.setting.geometry.is_axisymmetric = true;
  expect_same(sample, "Grad_u(:,3)", "[0, 0, u(1)/X(1)]");
  expect_same(sample, "Div_u", "Grad(u(1))(1) + Grad(u(2))(2) + u(1)/X(1)");
  expect_same(sample, "Grad_u*Normal", "[Grad(u(1)).Normal, Grad(u(2)).Normal]");
  expect_same(sample, "Trace(Hess(X(1)^2))", "4");
  expect_same(sample, "Div(Grad([X(1)^3, X(1)^2]))", "[8*X(1), 4, 0]");
  EXPECT_THAT(
      sample.numbers(sample.value("Div([3*X(1), 0])").entries, [](const Symbol&) { return 0; }),
      ElementsAre(6));
}

TEST(Macros, TakeTheirArgumentsByName) {
  Sample sample;
  sample.define("jump", "w - Interpolate(w, neighbor_element)", {"w"});
  sample.define("laplace", "Grad_w.Grad_Test_w", {"w"});
  sample.define("twice", "2*p", {"p"});
  sample.define("at", "Interpolate(w, where)", {"w", "where"});
  expect_same(sample, "jump(k*Grad_p)", "Jump(k*Grad_p)");
  expect_same(sample, "twice(twice(p + 1))", "4*p + 4");
  expect_same(sample, "at(twice(p), shift)", "2*Interpolate(p, shift)");
  expect_same_form(sample, sample.form("jump(p)*jump(Test_p)"),
                   sample.form("Jump(p)*Jump(Test_p)"));
  expect_same_form(sample, sample.form("laplace(p)"), sample.form("Grad_p.Grad_Test_p"));
}

TEST(Macros, ThatDoubleAreExpandedOnce) {
  Sample sample;
  sample.define("a0", "p");
  sample.define("f0", "w", {"w"});
  for (int i = 1; i <= 150; ++i) {
    sample.define(fmt::format("a{}", i), fmt::format("(a{0} + a{0})/2", i - 1));
    sample.define(fmt::format("f{}", i), fmt::format("(f{0}(w) + f{0}(w))/2", i - 1), {"w"});
  }
  check_definitions(sample.context.scope());
  expect_same(sample, "a150 + f150(g)", "p + g");
}

TEST(Forms, MayBeSumsOfAHundredThousandTerms) {
  std::string text = "p*Test_p";
  for (int i = 1; i < 100'000; ++i) {
    text += fmt::format(" + (p - {})*Test_p", i);
  }
  Sample sample;
  EXPECT_EQ(sample.form(text).tangent.at(0).coefficient.node().value, 100'000);
}

TEST(Context, KeepsWhatPrintSays) {
  Sample sample;
  expect_same(sample, "Print([1, 2]).[1, 1]*Print(u)", "3*u");
  EXPECT_THAT(sample.context.printed_lines(), ElementsAre("form:1:1: Print: a vector of 2, (1, 2)",
                                                          "form:1:22: Print: a vector of 3"));
  EXPECT_THAT(names_in(formula("Def f(x) := x*y; f(Grad_Test_u) + sin(2)")),
              ElementsAre("sin", "u", "y"));
}

TEST(Graph, MakesEqualThingsOneNode) {
  Graph graph;
  const Scalar x = graph.input(0);
  const Scalar y = graph.input(1);
  EXPECT_EQ(x * y, y * x);
  EXPECT_EQ(2.0 * (0.5 * x), x);
  EXPECT_EQ(x - y, -(y - x));
  EXPECT_EQ((-x) * (-2.0 * y), x * (2.0 * y));
  EXPECT_EQ(x + x + x, 3.0 * x);
  EXPECT_EQ(apply(Op::pow, x, graph.constant(3)), x * (x * x));
  EXPECT_TRUE((x * y - y * x).is_zero());
}

TEST(Passes, ExplainScaleAndMeasure) {
  Graph graph;
  const Scalar x = graph.input(0);
  const Scalar y = graph.input(1);
  const auto value = [](int input) { return input == 0 ? -0.25 : 0; };
  const Scalar guarded = select(y, 1.0 / y, x);
  EXPECT_EQ(explain_not_finite({{guarded}}, value), std::nullopt);
  EXPECT_EQ(explain_not_finite({{guarded + apply(Op::log, x)}}, value), "log(-0.25)");
  EXPECT_EQ(explain_not_finite({{x * (1.0 / y)}}, value), "1/0");

  EXPECT_THAT(evaluate(rounding_scales({{0.25 + x, apply(Op::sqrt, y), 4.0 * x}}), value),
              ElementsAre(0.5, 0, 1));

  const auto degree = [&](Scalar root) {
    const Degree result = polynomial_degree({{root}}, [](int input) { return Degree{2 * input}; });
    return std::pair(result.degree, result.is_exact);
  };
  EXPECT_EQ(degree(y * y / apply(Op::sin, x) + y), std::pair(4, true));
  EXPECT_EQ(degree(select(x, y, x)), std::pair(2, true));
  EXPECT_EQ(degree(y * apply(Op::exp, y)), std::pair(6, false));
  EXPECT_EQ(degree(apply(Op::pow, y, y.graph->constant(60))), std::pair(120, true));
  EXPECT_EQ(degree(apply(Op::pow, y, y.graph->constant(60.5))), std::pair(4, false));
}

}  // namespace
}  // namespace ritz::language
