#include "deck/brick_use.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/wording.h"
#include "deck/fields.h"
#include "deck/values.h"
#include "element/catalogue.h"
#include "language/check.h"
#include "language/tensor.h"
#include "mesh/regions.h"
#include "model/domain.h"
#include "space/kinds.h"

namespace ritz::deck {
namespace {

using element::Continuity;
using element::Element;

/// A word of a brick's `element`.
struct ElementKind {
  std::string_view word;
  std::string_view noun;
  bool (*holds)(const Element&);
};

constexpr std::array<ElementKind, 4> element_kinds = {{
    {"lagrange", "a continuous Lagrange element",
     [](const Element& one) { return one.definition().lagrange && one.is_continuous(); }},
    {"continuous", "a continuous element",
     [](const Element& one) {
       return one.continuity() == Continuity::h1 || one.continuity() == Continuity::c1;
     }},
    {"c1", "a C1 element", [](const Element& one) { return one.continuity() == Continuity::c1; }},
    {"morley", "FEM_MORLEY",
     [](const Element& one) {
       return one.continuity() == Continuity::nonconforming && one.order() > 0;
     }},
}};

/// The shapes of the cells that a domain's parts are seen from. Collective.
std::vector<const reference::Shape*> cell_shapes(const model::Domain& domain) {
  std::vector<const reference::Shape*> shapes;
  for (const space::Kind kind : space::kinds_in(*domain.mesh, *domain.parts)) {
    shapes.push_back(&domain.mesh->cells().types[kind.type]->shape());
  }
  return shapes;
}

/// The elements that a field has in a domain. Collective.
std::vector<const Element*> elements_in(const model::FieldDefinition& field,
                                        const model::Domain& domain) {
  std::vector<const Element*> elements;
  for (const reference::Shape* shape : cell_shapes(domain)) {
    if (field.elements.empty()) {
      elements.push_back(&element::lagrange(*shape, field.degree, field.is_continuous));
    }
    for (const auto& [listed, location] : field.elements) {
      if (&listed->shape() == shape) {
        elements.push_back(listed);
      }
    }
  }
  return elements;
}

}  // namespace

BrickUse::BrickUse(const Brick& brick, Node term, bool is_eigen_mass, const Node& deck,
                   Regions& regions, const model::Problem& problem)
    : brick_(brick), term_(std::move(term)), region_(term_["region"]) {
  using enum BrickParameter::Kind;
  learn_region(deck, regions, problem);
  set_fact("transient", problem.clock_start || problem.scope.oscillation ? 1 : 0);
  set_fact("eigen_mass", is_eigen_mass ? 1 : 0);
  for (const BrickParameter& parameter : brick.parameters) {
    const bool is_given = term_.find(parameter.name) != nullptr;
    facts_.constants[parameter.name] = {.values = {is_given ? 1.0 : 0.0}};
    if (parameter.kind == field && is_given) {
      learn_field(parameter, regions, problem);
    } else if (parameter.kind == word) {
      learn_word(parameter, problem.scope);
    } else if (parameter.kind == boolean) {
      const bool otherwise = read_boolean(parameter.keys, "default", false);
      set_fact(parameter.name, read_boolean(term_, parameter.name, otherwise) ? 1 : 0);
    }
  }
  choose_cases();
  for (const BrickParameter& parameter : brick.parameters) {
    if (parameter.kind == field && term_.find(parameter.name) != nullptr) {
      check_field(parameter, problem);
    }
  }
}

base::Location BrickUse::place_of(std::string_view parameter) const {
  const Node* value = term_.find(parameter);
  return value != nullptr ? value->location() : cause();
}

void BrickUse::set_fact(const std::string& name, int value) {
  facts_.constants[name] = {.values = {static_cast<double>(value)}};
  meanings_[name] = std::to_string(value);
}

void BrickUse::learn_region(const Node& deck, Regions& regions, const model::Problem& problem) {
  const int field = find_field(term_["field"], problem.scope);
  support_ = problem.fields[field].domain;
  if (region_.is_null()) {
    const Node own = deck["fields"][term_["field"].value()]["region"];
    region_ = own.is_null() ? Node::list({Node::scalar({"all", cause()})}, cause()) : own;
  }
  domain_ = regions.find(region_);
  domain_.location = place_of("region");
  const language::Setting setting = model::setting_of(domain_);
  const mesh::Mesh& mesh = *domain_.mesh;
  const std::string& name = brick_.name.value();
  if (brick_.keys["region"].value() == "cells") {
    require_cells(domain_, name);
    if (mesh::min_dimension(mesh, *domain_.parts) != mesh::max_dimension(mesh, *domain_.parts)) {
      throw base::input_error(domain_.location,
                              fmt::format("the cells of '{}' differ in dimension", domain_.name),
                              "give solids, shells and bars a brick each");
    }
  } else if (brick_.keys["region"].value() == "faces" && !setting.has_normal) {
    throw base::input_error(
        domain_.location,
        fmt::format("the brick '{}' acts on faces, which '{}' is not made of", name, domain_.name),
        "give it a `region` such as 'boundary'");
  }
  geometry_ = setting.geometry;
  const auto is_simplex = [](const reference::Shape* shape) {
    return shape->is_simplex() && shape->dimension > 1;
  };
  set_fact("celldim", geometry_.cell_dimension);
  set_fact("tensordim", geometry_.is_axisymmetric ? 3 : geometry_.dimension);
  set_fact("axisymmetric", geometry_.is_axisymmetric ? 1 : 0);
  set_fact("simplices", std::ranges::any_of(cell_shapes(domain_), is_simplex) ? 1 : 0);
}

void BrickUse::learn_field(const BrickParameter& parameter, Regions& regions,
                           const model::Problem& problem) {
  const Node name = term_[parameter.name];
  const int field = find_field(name, problem.scope);
  const Node elsewhere = term_[parameter.keys["lies_on"].value()];
  const model::Domain domain =
      elsewhere.is_null()
          ? domain_
          : regions.find(elsewhere.is_list() ? elsewhere : Node::list({elsewhere}, cause()));
  require_mesh_of_field(domain, field, problem);
  for (const auto& [symbol, meaning] : meanings_) {
    if (meaning == name.value() && elsewhere.is_null()) {
      throw base::input_error(
          name.location(),
          fmt::format("'{}' needs a field of its own, not '{}'", parameter.name, meaning));
    }
  }
  meanings_[parameter.symbol] = name.value();
  facts_.variables.push_back({parameter.symbol, problem.scope.variables[field].extents});
  int degree = 0;
  for (const Element* element : elements_in(problem.fields[field], domain)) {
    degree = std::max(degree, element->degree());
  }
  set_fact("degree_" + parameter.symbol, degree);
  set_fact("complex_" + parameter.symbol,
           problem.scope.variables[field].part != language::Part::whole ? 1 : 0);
}

void BrickUse::learn_word(const BrickParameter& parameter, const language::Scope& scope) {
  const Node* given = term_.find(parameter.name);
  const Node choice = given != nullptr ? *given : parameter.keys["default"];
  std::vector<std::string> words;
  for (const Node& word : parameter.keys["words"].items()) {
    words.push_back(word.value());
    // Each name stands for a number of its own, and none for 0.
    const auto number = static_cast<double>(facts_.constants.size());
    facts_.constants.try_emplace(word.value(), base::Array{.values = {number}});
  }
  if (choice.is_null()) {
    set_fact(parameter.name, 0);
    return;
  }
  const bool is_number = parse_number(words.front()).has_value();
  const int number = is_number ? read_integer(choice, scope, std::numeric_limits<int>::min()) : 0;
  const std::string word = is_number ? std::to_string(number) : choice.value();
  if (std::ranges::count(words, word) == 0) {
    throw base::input_error(
        choice.location(),
        fmt::format("'{}' is {}, not '{}'", parameter.name, base::quoted_list(words, "or"), word),
        is_number ? "" : base::did_you_mean(word, words));
  }
  set_fact(parameter.name,
           is_number ? number : static_cast<int>(facts_.constants.at(word).values.front()));
}

void BrickUse::choose_cases() {
  visit_cases(brick_.keys, [&](const Node& keys) {
    if (const Node* condition = keys.find("when")) {
      const std::vector<double> truth = evaluate(*condition);
      if (truth.size() != 1) {
        throw base::input_error(condition->location(), "'when' takes one condition");
      }
      if (truth.front() == 0) {
        return false;
      }
    }
    if (const Node* message = keys.find("refuse")) {
      throw base::input_error(place_of(keys["of"].value()), message->value(),
                              keys["advice"].value());
    }
    contents_.push_back(keys);
    return true;
  });
}

void BrickUse::check_field(const BrickParameter& parameter, const model::Problem& problem) const {
  const Node name = term_[parameter.name];
  const int field = find_field(name, problem.scope);
  const auto refuse = [&](const std::string& wanted, const std::string& found,
                          const std::string& help) {
    return base::input_error(
        name.location(),
        fmt::format("the '{}' of the brick '{}' must {}, but '{}' {}", parameter.name,
                    brick_.name.value(), wanted, name.value(), found),
        help);
  };
  if (const Node* components = parameter.keys.find("components")) {
    const base::Extents wanted = language::trimmed(whole_numbers(*components));
    const base::Extents& found = problem.scope.variables[field].extents;
    if (wanted != language::trimmed(found)) {
      throw refuse("be " + language::describe(wanted), "is " + language::describe(found),
                   "set the field's `components`");
    }
  }
  const Node words = parameter.keys["element"];
  for (const Element* element : elements_in(problem.fields[field], domain_)) {
    std::string nouns;
    bool fits = words.is_null();
    for (const Node& word : words.items()) {
      const ElementKind& kind = *std::ranges::find(element_kinds, word.value(), &ElementKind::word);
      nouns += fmt::format("{}{}", nouns.empty() ? "" : " or ", kind.noun);
      fits = fits || kind.holds(*element);
    }
    if (!fits) {
      throw refuse("have " + nouns, "has " + element->name(), parameter.keys["advice"].value());
    }
  }
}

std::vector<double> BrickUse::evaluate(const Node& expression) const {
  language::Context context(facts_);
  const language::Tensor value =
      language::check_value(context, read_formula(expression), {.geometry = geometry_});
  std::vector<double> numbers;
  for (const language::Scalar entry : value.entries) {
    if (!entry.is_constant()) {
      throw base::input_error(expression.location(), "this value is not finite");
    }
    numbers.push_back(entry.node().value);
  }
  return numbers;
}

std::vector<int> BrickUse::whole_numbers(const Node& list) const {
  std::vector<int> numbers;
  for (const Node& item : list.items()) {
    for (const double value : evaluate(item)) {
      numbers.push_back(to_integer(value, item.location(), 0));
    }
  }
  return numbers;
}

}  // namespace ritz::deck
