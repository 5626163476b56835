#include "model/soundness.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/wording.h"
#include "mesh/regions.h"
#include "model/character.h"

namespace ritz::model {
namespace {

using Entry = language::Form::Entry;

bool is_differentiated(const language::Symbol& symbol) {
  return symbol.derivative != reference::Derivative{};
}

/// Whether cells of the block share no unknown across some of their faces.
bool has_loose_faces(const space::Space::Block& block) {
  const auto is_broken = [](const element::Element* element) {
    return element->continuity() == element::Continuity::l2;
  };
  return block.entity == block.element->shape().interior() &&
         (is_broken(block.element) || std::ranges::any_of(block.element->factors(), is_broken));
}

/// Whether a term ties a variable to other points, or on faces to another unknown.
bool joins_cells(const CheckedTerm& term, int variable) {
  return std::ranges::any_of(term.parts.tangent, [&](const Entry& entry) {
    const bool reaches_out = entry.test.side != entry.trial.side ||
                             (term.setting.has_normal && entry.trial.variable != variable);
    return entry.test.variable == variable && reaches_out;
  });
}

bool differentiates_in_cells(const CheckedTerm& term, int variable) {
  return !term.setting.has_normal &&
         std::ranges::any_of(term.parts.tangent, [&](const Entry& entry) {
           return entry.test.variable == variable && entry.trial.variable == variable &&
                  (is_differentiated(entry.test) || is_differentiated(entry.trial));
         });
}

/// The degree of a rule that sees every gradient of a space's functions.
int degree_for_gradients(const space::Space& space) {
  int degree = 0;
  for (const space::Space::Block& block : space.blocks()) {
    const element::Element& element = *block.element;
    const bool is_simplex = &element.shape() == &reference::simplex(element.shape().dimension);
    degree = std::max(degree, 2 * element.degree() - (is_simplex ? 2 : 0));
  }
  return degree;
}

bool is_underintegrated(const Setup& setup, const CheckedTerm& term) {
  const IntegrationChoice& choice = term.quadrature.measure().integration;
  return !term.setting.has_normal &&
         std::ranges::any_of(term.parts.tangent, [&](const Entry& entry) {
           const int needed =
               degree_for_gradients(*setup.environment.fields[entry.trial.variable].space);
           const auto is_low = [&](const Named<reference::Integration>& rule) {
             return !rule.item->follows_integrand && rule.item->degree < needed;
           };
           return choice.degree.value_or(needed) < needed ||
                  std::ranges::any_of(choice.rules, is_low);
         });
}

/// Whether a pressure and the field that it constrains are a Taylor-Hood pair.
bool is_taylor_hood(const space::Space& pressure, const space::Space& velocity) {
  const auto is_stable = [](const space::Space::Block& p, const space::Space::Block& u) {
    return p.element->is_continuous() && u.element->definition().lagrange &&
           p.element->degree() < u.element->degree();
  };
  return std::ranges::equal(pressure.blocks(), velocity.blocks(), is_stable);
}

}  // namespace

void warn_of_uncoupled_cells(Setup& setup, std::span<const CheckedTerm> terms) {
  for (int variable = 0; variable < std::ssize(setup.problem.fields); ++variable) {
    const auto differential = std::ranges::find_if(
        terms, [&](const CheckedTerm& term) { return differentiates_in_cells(term, variable); });
    const auto joins = [&](const CheckedTerm& term) { return joins_cells(term, variable); };
    if (differential == terms.end() || setup.variable(variable).part == language::Part::imaginary ||
        std::ranges::any_of(terms, joins)) {
      continue;
    }
    const Domain& domain = setup.problem.fields[variable].domain;
    const space::Space& space = *setup.environment.fields[variable].space;
    if (setup.ranks().any(std::ranges::any_of(space.blocks(), has_loose_faces)) &&
        mesh::count_parts(*domain.mesh, *domain.parts) > 1) {
      setup.journal.warn(
          differential->location,
          fmt::format(
              "'{}' is discontinuous and no term joins its cells, so nothing passes from one "
              "to the next; take a continuous element, or add terms on 'inner_faces'",
              setup.variable(variable).name));
    }
  }
}

void warn_of_deep_overlaps(Setup& setup) {
  for (std::size_t index = 0; index < setup.environment.targets.size(); ++index) {
    assembly::Target& target = setup.environment.targets[index];
    target.seeks_buried_point = false;
    const std::vector<double> points = setup.ranks().all_gather(target.buried_point);
    if (!points.empty()) {
      setup.journal.warn(
          setup.problem.transformation_targets[index].target.location,
          fmt::format("the mesh overlaps itself at X = {} by more than a quarter of a cell, which "
                      "contact does not see; give the two sides separate bodies and regions, or "
                      "lessen the overlap",
                      base::format_point(std::span(points).first(target.mesh->dimension()))));
    }
  }
}

bool may_have_spurious_modes(const Setup& setup, std::span<const CheckedTerm> terms) {
  std::set<std::pair<int, int>> couplings;
  for (const CheckedTerm& term : terms) {
    if (is_underintegrated(setup, term)) {
      return true;
    }
    for (const Entry& entry : term.parts.tangent) {
      couplings.emplace(entry.test.variable, entry.trial.variable);
    }
  }
  const space::Fields& fields = setup.environment.fields;
  return std::ranges::any_of(couplings, [&](const std::pair<int, int>& coupling) {
    const auto [test, trial] = coupling;
    return !couplings.contains({test, test}) &&
           (find_character(setup, terms, test) != Character::pressure ||
            !is_taylor_hood(*fields[test].space, *fields[trial].space));
  });
}

}  // namespace ritz::model
