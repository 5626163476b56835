#include "deck/constants.h"

#include <fmt/core.h>

#include <algorithm>

#include "deck/files.h"
#include "deck/order.h"
#include "deck/table_file.h"
#include "deck/uses.h"
#include "deck/values.h"
#include "language/check.h"

namespace ritz::deck {
namespace {

Definition definition_of(const base::Text& name, const language::Formula& formula) {
  const std::set<std::string> uses = language::names_in(formula);
  return {name, {uses.begin(), uses.end()}};
}

/// A key of `define`: "source" or "sigma(v, w)".
struct Signature {
  base::Text name;
  std::vector<std::string> parameters;
};

Signature read_signature(const base::Text& key) {
  if (key.value().find('(') == std::string::npos) {
    return {.name = key};
  }
  const auto malformed = [&] {
    return base::input_error(key.location(),
                             fmt::format("'{}' is not a macro's name and parameters", key.value()),
                             "write it as NAME or NAME(a, b)");
  };
  const std::vector<std::string_view> names = words_in(key.value());
  if (names.size() < 2) {
    throw malformed();
  }
  Signature signature{.name = base::Text(std::string(names[0]), key.locate(0, names[0].size()))};
  std::string tidy(names[0]);
  for (const std::string_view name : std::span(names).subspan(1)) {
    if (std::ranges::find(signature.parameters, name) != signature.parameters.end()) {
      throw base::input_error(key.locate(name.data() - key.value().data(), name.size()),
                              fmt::format("the macro's parameter '{}' is repeated", name));
    }
    tidy += signature.parameters.empty() ? '(' : ',';
    tidy += name;
    signature.parameters.emplace_back(name);
  }
  std::string written = key.value();
  std::erase(written, ' ');
  if (written != tidy + ')') {
    throw malformed();
  }
  return signature;
}

language::Table read_table(const Node& node, const Node& parameters, const language::Scope& scope,
                           const base::Communicator& ranks) {
  if (node.is_scalar() && parameters.find(node.value()) == nullptr) {
    return make_table(parse_table(read_source(read_path(node), node.location(), ranks)),
                      node.location());
  }
  std::vector<TableRow> rows;
  for (const Row& row : read_rows(node, scope)) {
    if (row.values.size() != 2) {
      throw base::input_error(
          row.location,
          fmt::format("a table has two columns, but this row has {}", row.values.size()));
    }
    rows.push_back({row.values[0], row.values[1], row.location});
  }
  return make_table(rows, node.location());
}

/// What a table's node depends on: a path is no expression, though it may be a parameter's name.
Definition definition_of_table(const base::Text& name, const Node& table, const Node& parameters) {
  const bool is_path = table.is_scalar() && parameters.find(table.value()) == nullptr;
  return is_path ? Definition{.name = name} : definition_of(name, read_formula(table));
}

/// Adds the macros to `scope`, and returns what each one uses.
std::vector<Definition> add_macros(const Node& deck, language::Scope& scope) {
  std::vector<Definition> definitions;
  const auto add = [&](const Signature& signature, const Node& body, const std::string& what) {
    language::require_free_name(scope, signature.name, what);
    language::Macro macro{signature.parameters, read_formula(body)};
    definitions.push_back(definition_of(signature.name, macro.body));
    for (const std::string& parameter : signature.parameters) {
      std::erase(definitions.back().uses, parameter);
    }
    scope.macros.emplace(signature.name.value(), std::move(macro));
  };
  for (const auto& [key, body] : deck["define"].entries()) {
    add(read_signature(key), body, "macro");
  }
  for (const auto& [name, data] : deck["data"].entries()) {
    if (data.find("value") != nullptr && !is_interpolated(data)) {
      add({.name = name}, data["value"], "data entry");
    }
  }
  return definitions;
}

}  // namespace

language::Scope read_scope(const Node& deck, const base::Communicator& ranks,
                           std::string_view varied) {
  language::Scope scope;
  std::set<std::string> varying;
  if (deck["analysis"]["type"].value() == "harmonic") {
    scope.uniforms = {{"frequency"}, {"omega"}};
    scope.oscillation = {.frequency = 0, .omega = 1};
    varying = {"frequency", "omega"};
  }
  // The definitions are the macros, then the parameters, then the tables.
  std::vector<Definition> definitions = add_macros(deck, scope);
  const std::size_t first_parameter = definitions.size();
  std::vector<Node> values;
  const Node parameters = deck["parameters"];
  for (const auto& [name, value] : parameters.entries()) {
    // Here as well as below, lest a clash with a macro's name be taken for a cycle.
    language::require_free_name(scope, name, "parameter");
    definitions.push_back(definition_of(name, read_formula(value)));
    values.push_back(value);
  }
  const std::size_t first_table = definitions.size();
  for (const auto& [name, data] : deck["data"].entries()) {
    if (const Node* table = data.find("table")) {
      definitions.push_back(definition_of_table(name, *table, parameters));
      values.push_back(*table);
    }
  }
  for (const std::size_t index : order_by_use(definitions)) {
    const auto& [name, uses] = definitions[index];
    if (name.value() == varied ||
        std::ranges::any_of(uses, [&](const std::string& use) { return varying.contains(use); })) {
      varying.insert(name.value());
    }
    if (index < first_parameter) {
      continue;
    }
    const Node& value = values[index - first_parameter];
    language::require_free_name(scope, name, index >= first_table ? "table" : "parameter");
    if (index >= first_table) {
      scope.tables.emplace(name.value(), read_table(value, parameters, scope, ranks));
    } else if (name.value() == varied) {
      scope.uniforms.push_back({name.value()});
    } else if (varying.contains(name.value())) {
      scope.macros.emplace(name.value(), language::Macro{.body = read_formula(value)});
    } else {
      scope.constants.emplace(name.value(), read_any_constant(value, scope));
    }
  }
  return scope;
}

bool is_interpolated(const Node& data) {
  return data.find("fem") != nullptr || data.find("degree") != nullptr ||
         data.find("file") != nullptr;
}

}  // namespace ritz::deck
