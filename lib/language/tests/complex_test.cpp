#include <fmt/core.h>
#include <gmock/gmock.h>

#include <complex>
#include <functional>
#include <numbers>
#include <random>

#include "base/error.h"
#include "language/tests/sample.h"

namespace ritz::language {
namespace {

using Number = std::complex<double>;
using namespace std::complex_literals;

/// A context with the complex fields z and w, and the real field p.
struct ComplexSample : Sample {
  ComplexSample() : Sample(2) {
    context.own_scope().variables = {{"z", {}, Role::unknown, Part::real, 1},
                                     {"Imag(z)", {}, Role::unknown, Part::imaginary, 0},
                                     {"w", {}, Role::unknown, Part::real, 3},
                                     {"Imag(w)", {}, Role::unknown, Part::imaginary, 2},
                                     {"p", {}, Role::unknown}};
  }

  /// A scalar expression where the fields have these values.
  Number at(const std::string& text, Number z, Number w) {
    const std::vector<double> fields = {z.real(), z.imag(), w.real(), w.imag()};
    std::vector<double> parts = numbers(check_parts(context, formula(text), setting).entries(),
                                        [&](const Symbol& one) { return fields[one.variable]; });
    parts.resize(2);
    return {parts[0], parts[1]};
  }

  /// Whether two forms are the same by the rules of arithmetic.
  static bool are_alike(Scalar a, Scalar b) { return fingerprints(std::array{a - b})[0] == 0; }

  Scalar term(const std::string& text) { return check_form(context, formula(text), setting); }
};

struct Counterpart {
  std::string text;
  std::function<Number(Number z, Number w)> function;
};

const std::vector<Counterpart>& counterparts() {
  static const std::vector<Counterpart> all = {
      {"(z - 2.5i)*(w + 1e-1i)/(z + w)",
       [](Number z, Number w) { return (z - 2.5i) * (w + 0.1i) / (z + w); }},
      {"sqr(z) + sqrt(w)", [](Number z, Number w) { return z * z + std::sqrt(w); }},
      {"exp(z) + log(w)", [](Number z, Number w) { return std::exp(z) + std::log(w); }},
      {"sin(z) + cos(w)", [](Number z, Number w) { return std::sin(z) + std::cos(w); }},
      {"z^w + pow(2, z)", [](Number z, Number w) { return std::pow(z, w) + std::pow(2.0, z); }},
      {"(-2)^z + w^1.5",
       [](Number z, Number w) { return std::pow(Number(-2), z) + std::pow(w, 1.5); }},
      {"z^-3 + (w/abs(w))^40*pow(z, 0.5)",
       [](Number z, Number w) {
         return std::pow(z, -3) + std::pow(w / std::abs(w), 40) * std::sqrt(z);
       }},
      {"Conj(z)*Real(w) + Imag(w)*Arg(z)",
       [](Number z, Number w) { return std::conj(z) * w.real() + w.imag() * std::arg(z); }},
      {"Norm([z; w]) + Norm_sqr([z, 1; 1i, w])",
       [](Number z, Number w) {
         return std::sqrt(std::norm(z) + std::norm(w)) + std::norm(z) + std::norm(w) + 2;
       }},
      {"[z; w].[z; 1i] + [z, 1; 0, w]':[w, 0; 1i, z]",
       [](Number z, Number w) { return z * z + 1i * w + 2.0 * z * w + 1i; }},
      {"Det([z, 1i; 2, w])*Inv([z, 1i; 2, w])(1,2)", [](Number, Number) { return -1i; }},
      {"Def A := [z,1,0,w; 2i,w,1,0; 0,1,z,3; 1,0,1i,w]; Trace(A*Inv(A)) + Det(A)*Det(Inv(A))",
       [](Number, Number) { return 5.0; }},
      {"Cross_product([z; w; 1], [1i; z; w])(3)",
       [](Number z, Number w) { return z * z - 1i * w; }},
      {"If(Real(z) > 0, z, w)", [](Number z, Number w) { return z.real() > 0 ? z : w; }},
      {"Diff(sqrt(z)*log(z)*z^w, z, 1i)", [](Number z, Number w) {
         return 1i * std::pow(z, w - 0.5) * ((w + 0.5) * std::log(z) + 1.0);
       }}};
  return all;
}

TEST(ComplexNumbers, AgreeWithTheStandardLibrary) {
  std::mt19937 generator(7);
  std::uniform_real_distribution<double> draw(-2, 2);
  ComplexSample sample;
  for (int trial = 0; trial < 40; ++trial) {
    // Every fourth pair lies on the axes, where the cuts and the seams of the formulas are.
    const bool is_on_axes = trial % 4 == 0;
    const Number first = {draw(generator), is_on_axes ? 0 : draw(generator)};
    const Number second = {is_on_axes ? 0 : draw(generator), draw(generator)};
    for (const auto& [text, function] : counterparts()) {
      for (const auto& [z, w] : {std::pair(first, second), std::pair(second, first)}) {
        const Number expected = function(z, w);
        EXPECT_LE(std::abs(sample.at(text, z, w) - expected), 1e-11 * (1 + std::abs(expected)))
            << text << " at " << z << ", " << w;
      }
    }
  }
}

TEST(ComplexNumbers, HaveValuesAtZeroAndKeepTheirDigitsBesideTheCut) {
  ComplexSample sample;
  EXPECT_EQ(sample.at("sqrt(z) + z^w + z^2.5 + abs(z) + Arg(z)", 0, 1.0 + 1i), 0.0);
  EXPECT_EQ(sample.at("z^w", 0, 0), 1.0);
  EXPECT_EQ(sample.at("sqrt(Conj(z))", -4, 0), 2i);
  EXPECT_DOUBLE_EQ(sample.at("sqrt(z)", {-4, -1e-20}, 0).real(), 2.5e-21);
  EXPECT_EQ(sample.at("Arg(-1) + Imag(3) + sqrt(-4 + 0i)", 0, 0), std::numbers::pi + 2i);
}

TEST(ComplexNumbers, HaveATypeWhateverTheirValue) {
  EXPECT_TRUE(evaluate_any_constant({}, formula("0i")).is_complex());
  EXPECT_TRUE(evaluate_any_constant({}, formula("[1; 1i*1i]")).is_complex());
  EXPECT_FALSE(evaluate_any_constant({}, formula("Norm([1i; 2]) + Real(1i)")).is_complex());
}

TEST(ComplexForms, GiveEachPartItsEquation) {
  ComplexSample sample;
  const Form form = sample.form("(2 + 3i)*z*Test_z");
  std::vector<std::array<double, 3>> entries;
  entries.reserve(form.tangent.size());
  for (const auto& [test, trial, coefficient] : form.tangent) {
    entries.push_back({1.0 * test.variable, 1.0 * trial.variable, coefficient.node().value});
  }
  using Entry = std::array<double, 3>;
  EXPECT_THAT(entries, testing::ElementsAre(Entry{0, 0, 2}, Entry{0, 1, -3}, Entry{1, 0, 3},
                                            Entry{1, 1, 2}));
  EXPECT_TRUE(sample.form("1i*(w*Test_z - z*Test_w)").is_symmetric);
}

TEST(ComplexForms, HaveRealTestFunctionsAndDerivativesOfBothKinds) {
  ComplexSample sample;
  const std::pair<const char*, const char*> pairs[] = {
      {"Test2_z*Conj(Test_z) + Imag(Test_w)", "z*Test_z"},
      {"z*Conj(z)*Test_p", "Norm_sqr(z)*Test_p"},
      {"Diff(Norm_sqr(Grad_z)/2, z)", "Grad_z.Grad_Test_z"},
      {"Diff(1i*Grad_z.Grad_z/2 + exp(z), z)", "1i*Grad_z.Grad_Test_z + exp(z)*Test_z"},
      {"Diff(z*Conj(z)*Test_w, z)", "2*Norm_sqr(z)*Test_w"}};
  for (const auto& [first, second] : pairs) {
    EXPECT_TRUE(ComplexSample::are_alike(sample.term(first), sample.term(second))) << first;
  }
}

TEST(ComplexValues, AreRefusedWhereTheyHaveNoMeaning) {
  const std::pair<const char*, const char*> mistakes[] = {
      {"max(1, z)*Test_z", "1:8: error: 'max' takes no complex argument"},
      {"tanh(z)*Test_z", "'tanh' takes no complex"},
      {"cp(1i)*Test_z", "'cp' takes no complex"},
      {"Derivative_sin(z)*Test_z", "'Derivative_sin' takes no complex"},
      {"(z < 1)*Test_z", "an operand of '<' must be real"},
      {"(not z)*Test_z", "must be real"},
      {"If(z, 1, 2)*Test_z", "the condition of 'If' must be real"},
      {"X(1 + 0i)*Test_z", "an index must be real"},
      {"Trace(Id(2i))*Test_z", "must be real"},
      {"Displaced(p, 1i*X)*Test_z", "must be real"},
      {"z*Test_z + w*Test_p", "it tests the real field 'p'"},
      {"Diff(Norm_sqr(z) + z, z)", "not known to be analytic"}};
  for (const auto& [text, message] : mistakes) {
    EXPECT_THAT([text] { ComplexSample().term(text); },
                testing::ThrowsMessage<base::Error>(testing::HasSubstr(message)))
        << text;
  }
}

}  // namespace
}  // namespace ritz::language
