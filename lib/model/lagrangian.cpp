#include "model/lagrangian.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "base/error.h"
#include "language/check.h"
#include "language/passes.h"
#include "language/rates.h"
#include "language/shape_change.h"
#include "mesh/regions.h"
#include "model/domain.h"

namespace ritz::model {
namespace {

using language::Quantity;
using language::Scalar;
using language::Symbol;

/// The earlier entry that a symbol stands for, if it does.
std::optional<std::size_t> entry_of(std::span<const Report::Entry> entries, const Symbol& symbol) {
  const auto found = std::ranges::find(entries, symbol.variable, &Report::Entry::uniform);
  return symbol.quantity == Quantity::uniform && found != entries.end()
             ? std::optional<std::size_t>(found - entries.begin())
             : std::nullopt;
}

void require_differentiable(const Report::Entry& entry, const base::Location& location) {
  using enum ReportKind;
  const ReportKind kind = entry.statement->kind;
  const std::string& name = entry.statement->name.value();
  if (kind == max || kind == min) {
    throw base::input_error(
        location,
        fmt::format("'{}' is a '{}', which has no derivative", name, kind == max ? "max" : "min"),
        "take a smooth stand-in, such as the 16th root of the mean of the 16th power");
  }
  if (kind == reaction || kind == stress_intensity || kind == derivative) {
    throw base::input_error(
        location, fmt::format("the derivative of '{}' cannot be taken", name),
        "it can of an integral, a mean, a norm, a point value, and an expression of those");
  }
  if (entry.projected && !entry.projected->is_empty()) {
    throw base::input_error(
        location,
        fmt::format("'{}' takes a state away from its points, so its derivative cannot be taken",
                    name),
        "integrate it over the state's own cells");
  }
}

/// An expression that is linear in test functions, taken apart. It has no tangent.
language::Form as_load(language::Context& context, Scalar form) {
  std::vector<int> tests = language::inputs_of({&form, 1});
  std::erase_if(tests, [&](int input) { return context.symbol(input).quantity != Quantity::test; });
  const std::vector<Scalar> coefficients = language::gradient(form, tests);
  language::Form load;
  for (std::size_t i = 0; i < tests.size(); ++i) {
    if (!coefficients[i].is_zero()) {
      load.residual.push_back({context.symbol(tests[i]), coefficients[i]});
    }
  }
  return load;
}

}  // namespace

std::vector<std::size_t> entries_behind(Setup& setup, std::span<const Report::Entry> entries,
                                        std::size_t entry, const base::Location& location) {
  if (base::num_entries(entries[entry].extents) != 1) {
    throw base::input_error(location,
                            fmt::format("a derivative needs a scalar, but '{}' is {}",
                                        entries[entry].statement->name.value(),
                                        language::describe(entries[entry].extents)),
                            "report one of its components, or its Norm, and name that entry");
  }
  std::set<std::size_t> behind = {entry};
  for (std::size_t index = entry + 1; index-- > 0;) {
    if (!behind.contains(index)) {
      continue;
    }
    require_differentiable(entries[index], location);
    for (const Symbol& symbol :
         assembly::symbols_with_maps(setup.environment, entries[index].expressions)) {
      if (const std::optional<std::size_t> above = entry_of(entries, symbol)) {
        behind.insert(*above);
      } else if (symbol.quantity == Quantity::uniform &&
                 setup.context().scope().uniforms[symbol.variable].name == "estimate" &&
                 !setup.context().scope().uniforms[symbol.variable].is_fixed) {
        throw base::input_error(location, "the 'estimate' of an adaptive run has no derivative");
      }
    }
  }
  return {behind.begin(), behind.end()};
}

Lagrangian::Lagrangian(Model& model, std::size_t entry, std::size_t part)
    : model_(model), setup_(model.setup), context_(model.setup.context()) {
  // An entry may use those above it, so its weight is complete once all below it have been seen.
  const std::span<const Report::Entry> entries = model.report.entries();
  std::map<std::size_t, std::vector<double>> weights;
  weights[entry].resize(entries[entry].value.size());
  weights[entry][part] = 1;
  while (!weights.empty()) {
    const auto last = weights.extract(std::prev(weights.end()));
    const Summand& summand =
        summands_.emplace_back(linearise_entry(entries[last.key()], last.mapped()));
    std::vector<Symbol> above = context_.symbols_of(summand.integrand.roots);
    std::erase_if(above, [&](const Symbol& symbol) { return !entry_of(entries, symbol); });
    const std::vector<double> slopes = differentiate(summand, above);
    for (std::size_t i = 0; i < above.size(); ++i) {
      const std::size_t index = *entry_of(entries, above[i]);
      weights[index].resize(entries[index].value.size());
      weights[index][above[i].component] += slopes[i];
    }
  }
}

Lagrangian::Summand Lagrangian::linearise_entry(const Report::Entry& entry,
                                                std::span<const double> weights) {
  const ReportEntry& statement = *entry.statement;
  Summand summand = {
      .integrand = entry.expressions,
      .patches = model_.report.patches(entry),
      .measure = statement.kind == ReportKind::expression ? nullptr : &statement.measure,
      .is_probe = statement.kind == ReportKind::value};
  for (assembly::Patch& patch : summand.patches) {
    patch.has_real_weights = patch.has_real_weights || summand.is_probe;
  }
  // A mean changes as the integral of (f - mean)/measure does, and a norm as that of f^2/(2 norm).
  const bool is_mean = statement.kind == ReportKind::mean;
  double divisor = is_mean ? sum_over(summand, {context_.graph().constant(1)}).front() : 1;
  if (statement.kind == ReportKind::l2_norm) {
    divisor = 2 * entry.value.front();
    if (divisor == 0 && weights.front() != 0) {
      throw base::solve_error(
          statement.name.location(),
          fmt::format("the norm '{}' is zero, where it has no derivative", statement.name.value()),
          "report the integral of the square instead");
    }
  }
  Scalar sum = context_.graph().constant(0);
  for (std::size_t c = 0; c < weights.size(); ++c) {
    if (weights[c] != 0) {
      sum += (weights[c] / divisor) * (entry.expressions.roots[c] - (is_mean ? entry.value[c] : 0));
    }
  }
  summand.integrand.roots = {sum};
  return summand;
}

void Lagrangian::subtract_equations(std::span<const double> adjoint) {
  const space::Layout& layout = model_.equations.layout();
  std::map<int, int> copies;
  for (const int unknown : layout.unknowns()) {
    copies[unknown] = setup_.add_copy(unknown, "the adjoint of " + setup_.variable(unknown).name);
    layout.spread(unknown, adjoint, setup_.environment.fields[copies[unknown]]);
  }
  setup_.enrich_copies(copies);
  const std::span<const CheckedTerm> terms = model_.equations.terms();
  std::vector<assembly::Integral> integrals = integrals_of(setup_, terms);
  for (std::size_t index = 0; index < terms.size(); ++index) {
    const CheckedTerm& term = terms[index];
    Scalar work = context_.graph().constant(0);
    for (auto [symbol, coefficient] : term.parts.residual) {
      symbol.quantity = Quantity::value;
      work = work - coefficient * symbol_of_variable(context_, symbol, copies.at(symbol.variable));
    }
    summands_.push_back({{{work}, term.setting, term.location},
                         std::move(integrals[index].patches),
                         &term.quadrature.measure()});
  }
}

std::vector<Symbol> Lagrangian::symbols() {
  std::vector<Symbol> all;
  for (const Summand& summand : summands_) {
    std::ranges::copy(assembly::symbols_with_maps(setup_.environment, summand.integrand),
                      std::back_inserter(all));
  }
  return all;
}

std::vector<double> Lagrangian::sum_over(const Summand& summand, std::vector<Scalar> roots) {
  assembly::Expressions expressions = summand.integrand;
  expressions.roots = std::move(roots);
  if (summand.measure == nullptr) {
    return assembly::evaluate_without_cell(setup_.environment, expressions);
  }
  std::vector<double> sums = assembly::integrate(setup_.environment, summand.patches, expressions);
  sums.pop_back();
  setup_.ranks().sum(sums);
  return sums;
}

std::vector<double> Lagrangian::differentiate(const Summand& summand,
                                              std::span<const Symbol> symbols) {
  std::vector<int> inputs;
  inputs.reserve(symbols.size());
  for (const Symbol& symbol : symbols) {
    inputs.push_back(context_.input(symbol).node().input);
  }
  std::vector<Scalar> slopes = language::gradient(summand.integrand.roots.front(), inputs);
  return std::ranges::all_of(slopes, &Scalar::is_zero) ? std::vector<double>(slopes.size())
                                                       : sum_over(summand, std::move(slopes));
}

std::vector<double> Lagrangian::by_uniforms(std::span<const Symbol> uniforms) {
  std::vector<double> total(uniforms.size());
  for (const Summand& summand : summands_) {
    std::ranges::transform(total, differentiate(summand, uniforms), total.begin(), std::plus{});
  }
  return total;
}

bool Lagrangian::knows_shape_change(const Movers& movers) {
  const auto is_known = [&](const Symbol& symbol) {
    return language::ShapeChange::covers(symbol) &&
           (!symbol.names_field() || setup_.variable(symbol.variable).is_global() ||
            setup_.environment.fields[symbol.variable].space->is_nodal());
  };
  return std::ranges::all_of(summands_, [&](const Summand& summand) {
    if (summand.measure == nullptr) {
      return true;
    }
    if (summand.measure->secondary || summand.measure->nodes ||
        !std::ranges::all_of(context_.symbols_of(summand.integrand.roots), is_known)) {
      return false;
    }
    const Domain& domain = summand.measure->domain;
    if (!movers.contains(domain.mesh.get())) {
      return true;
    }
    const language::Setting& setting = summand.integrand.setting;
    const int dimension = dimension_of(domain);
    return setting.geometry.cell_dimension == setting.geometry.dimension &&
           dimension == mesh::max_dimension(*domain.mesh, *domain.parts) &&
           language::ShapeChange(context_, setting, movers.at(domain.mesh.get()))
               .dilation(dimension);
  });
}

Scalar Lagrangian::vary(const Summand& summand, const space::Layout& layout, const Movers& movers) {
  const Scalar integrand = summand.integrand.roots.front();
  const Domain& domain = summand.measure->domain;
  std::optional<language::ShapeChange> shape;
  Scalar total = context_.graph().constant(0);
  if (const auto mover = movers.find(domain.mesh.get()); mover != movers.end()) {
    shape.emplace(context_, summand.integrand.setting, mover->second);
    total = summand.is_probe ? total : integrand * *shape->dilation(dimension_of(domain));
  }
  const auto change = [&](const Symbol& symbol) {
    Scalar sum = context_.graph().constant(0);
    if (symbol.names_field() && std::ranges::count(layout.unknowns(), symbol.variable) > 0) {
      Symbol test = symbol;
      test.quantity = Quantity::test;
      sum = context_.input(test);
    }
    if (shape) {
      sum += summand.is_probe ? shape->spatial(symbol) : shape->material(symbol);
    }
    return sum;
  };
  // The slopes come from one backward pass, however many symbols there are.
  const std::vector<int> inputs = language::inputs_of({&integrand, 1});
  const std::vector<Scalar> slopes = language::gradient(integrand, inputs);
  language::Calculus calculus(context_, summand.integrand.setting);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const Scalar symbol = context_.graph().input(inputs[i]);
    total += slopes[i] * calculus.vary({&symbol, 1}, language::sides::here, change).front();
  }
  return total;
}

void Lagrangian::add_gradient_by_globals(const Summand& summand, const space::Layout& layout,
                                         std::vector<double>& gradient) {
  std::vector<Symbol> globals = context_.symbols_of(summand.integrand.roots);
  std::erase_if(globals, [&](const Symbol& symbol) {
    return !symbol.names_field() || std::ranges::count(layout.unknowns(), symbol.variable) == 0;
  });
  const std::vector<double> slopes = differentiate(summand, globals);
  for (std::size_t i = 0; i < globals.size(); ++i) {
    if (layout.fields()[globals[i].variable].num_owned() > 0) {
      gradient[layout.begin(globals[i].variable) + globals[i].component] += slopes[i];
    }
  }
}

std::vector<double> Lagrangian::by_fields(const space::Layout& layout, const Movers& movers) {
  std::vector<double> gradient(layout.num_owned());
  for (const Summand& summand : summands_) {
    if (summand.measure == nullptr) {
      add_gradient_by_globals(summand, layout, gradient);
      continue;
    }
    const assembly::Expressions& integrand = summand.integrand;
    const language::Form load = as_load(context_, vary(summand, layout, movers));
    if (load.residual.empty()) {
      continue;
    }
    assembly::Assembler assembler(setup_.environment, layout,
                                  {{load, summand.patches, integrand.setting, integrand.location}},
                                  1, setup_.journal);
    const std::vector<double> own = assembler.residual();
    if (setup_.ranks().any(!std::ranges::all_of(own, [](double x) { return std::isfinite(x); }))) {
      throw base::solve_error(integrand.location, "this has no finite derivative at some points",
                              "look for a root, a norm or a power of something that is zero");
    }
    std::ranges::transform(gradient, own, gradient.begin(), std::plus{});
  }
  return gradient;
}

}  // namespace ritz::model
