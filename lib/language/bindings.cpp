#include "language/bindings.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "language/check.h"
#include "language/limits.h"
#include "language/vocabulary.h"

namespace ritz::language {
namespace {

/// Names, each with the place of its first use.
using Uses = std::map<std::string, base::Location>;

/// The names in `syntax` that it does not define.
Uses free_names(const Syntax& syntax) {
  Uses uses;
  if (syntax.kind == Syntax::Kind::name) {
    std::string_view name = syntax.name;
    while (take_prefix(name)) {
    }
    uses.emplace(name, syntax.location);
  }
  for (const Syntax& operand : syntax.operands) {
    uses.merge(free_names(operand));
  }
  if (syntax.kind == Syntax::Kind::block || syntax.kind == Syntax::Kind::definition) {
    for (const Syntax& local : std::span(syntax.operands).first(syntax.operands.size() - 1)) {
      uses.erase(local.name);
    }
  }
  return uses;
}

/// Follows the uses of definitions depth first.
class CycleSearch {
 public:
  explicit CycleSearch(const Scope& scope) : scope_(scope) {}

  /// Gives the length of the longest chain of definitions that starts at `name`.
  int visit(const std::string& name, const base::Location& use) {
    if (const auto repeat = std::ranges::find(chain_, name); repeat != chain_.end()) {
      throw cycle_error({repeat, chain_.end()}, use);
    }
    if (!heights_.contains(name)) {
      heights_[name] = measure(name, use);
    }
    if (std::ssize(chain_) + heights_[name] > limits::nesting) {
      throw depth_error(use);
    }
    return heights_[name];
  }

 private:
  int measure(const std::string& name, const base::Location& use) {
    const std::optional<Syntax> body = parse_definition(scope_, name);
    if (!body) {
      return 0;
    }
    if (chain_.size() == limits::nesting) {
      throw depth_error(use);
    }
    Uses uses = free_names(*body);
    if (const auto macro = scope_.macros.find(name); macro != scope_.macros.end()) {
      for (const std::string& parameter : macro->second.parameters) {
        uses.erase(parameter);
      }
    }
    int height = 0;
    chain_.emplace_back(name);
    for (const auto& [used, location] : uses) {
      height = std::max(height, visit(used, location));
    }
    chain_.pop_back();
    return height + 1;
  }

  const Scope& scope_;
  std::vector<std::string_view> chain_;
  std::map<std::string, int> heights_;
};

}  // namespace

Binding* find_local(const Frame& frame, std::string_view name) {
  for (const Frame* next = &frame; next != nullptr; next = next->outer) {
    if (const auto found = next->names.find(name); found != next->names.end()) {
      return found->second;
    }
  }
  return nullptr;
}

std::optional<Syntax> parse_definition(const Scope& scope, const std::string& name) {
  if (const auto macro = scope.macros.find(name); macro != scope.macros.end()) {
    return parse(macro->second.body);
  }
  const auto data = std::ranges::find(scope.piecewise, name, &Piecewise::name);
  if (data == scope.piecewise.end()) {
    return std::nullopt;
  }
  Syntax pieces{.kind = Syntax::Kind::pieces,
                .location = data->pieces.front().location,
                .name = name,
                .number = static_cast<double>(data - scope.piecewise.begin())};
  for (const Formula& piece : data->pieces) {
    pieces.operands.push_back(parse(piece));
  }
  return pieces;
}

base::Error cycle_error(std::span<const std::string_view> cycle, const base::Location& location) {
  std::string path;
  for (const std::string_view name : cycle) {
    path += fmt::format("{} -> ", name);
  }
  return base::input_error(
      location, fmt::format("'{0}' depends on itself, in the cycle {1}{0}", cycle.front(), path));
}

base::Error depth_error(const base::Location& location) {
  return base::input_error(
      location, fmt::format("macros nest more than {} deep, which is the limit", limits::nesting));
}

std::set<std::string> names_in(const Formula& formula) {
  std::set<std::string> names;
  for (const auto& [name, location] : free_names(parse(formula))) {
    names.insert(name);
  }
  return names;
}

void check_definitions(const Scope& scope) {
  CycleSearch search(scope);
  for (const auto& [name, macro] : scope.macros) {
    search.visit(name, macro.body.location);
  }
  for (const Piecewise& data : scope.piecewise) {
    search.visit(data.name, data.pieces.front().location);
  }
  for (const Transformation& transformation : scope.transformations) {
    parse(transformation.map);
  }
}

}  // namespace ritz::language
