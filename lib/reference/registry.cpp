#include "reference/registry.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/array.h"
#include "base/error.h"
#include "base/wording.h"

namespace ritz::reference {
namespace {

std::string show_usage(const Signature& signature) {
  if (signature.used_parameters().empty()) {
    return fmt::format("write {}", signature.name);
  }
  return fmt::format("write {}, as in {}", signature.usage(), signature.example);
}

void check_count(const Descriptor& descriptor, const Signature& signature) {
  const std::size_t most = signature.used_parameters().size();
  const std::size_t fewest = std::ranges::count_if(
      signature.used_parameters(), [](const Parameter& parameter) { return !parameter.fallback; });
  const std::size_t given = descriptor.arguments.size();
  if (fewest <= given && given <= most) {
    return;
  }
  const std::string wanted =
      fewest == most ? std::to_string(most) : fmt::format("{} to {}", fewest, most);
  throw base::input_error(
      given > most ? descriptor.arguments[most].location() : descriptor.location,
      fmt::format("{} takes {} argument{}, not {}", descriptor.name, wanted, most == 1 ? "" : "s",
                  given),
      show_usage(signature));
}

std::optional<double> plain_number(const std::string& text) {
  double number = 0;
  const char* end = text.data() + text.size();
  const std::from_chars_result result = std::from_chars(text.data(), end, number);
  const bool is_plain = result.ec == std::errc() && result.ptr == end && std::isfinite(number);
  return is_plain ? std::optional(number) : std::nullopt;
}

/// The value of a numerical argument, or a located error if it is not one that `parameter` allows.
double evaluate(const base::Text& argument, const Parameter& parameter, const Signature& signature,
                const Parameters& parameters) {
  const auto refusal = [&](std::string_view wanted, std::string_view given) {
    return base::input_error(argument.location(),
                             fmt::format("the {} of {} must be {}, not {}", parameter.name,
                                         signature.name, wanted, given),
                             show_usage(signature));
  };
  const std::optional<double> plain = plain_number(argument.value());
  if (looks_like_descriptor(argument)) {
    throw refusal("a number", "a descriptor");
  }
  if (!plain && !parameters) {
    throw refusal("a number", fmt::format("'{}'", argument.value()));
  }
  const double number = plain ? *plain : parameters(argument);
  const std::string given = fmt::format("{}", number);
  if (parameter.kind == Parameter::Kind::fraction) {
    if (!(number >= 0 && number < 1)) {
      throw refusal("at least 0 and less than 1", given);
    }
  } else if (number != std::round(number)) {
    throw refusal("a whole number", given);
  } else if (number < parameter.min || number > parameter.max) {
    throw refusal(fmt::format("from {} to {}", parameter.min, parameter.max), given);
  }
  return number;
}

}  // namespace

std::span<const Parameter> Signature::used_parameters() const {
  return {parameters.begin(), std::ranges::find(parameters, "", &Parameter::name)};
}

std::string Signature::usage() const {
  std::string list;
  for (const Parameter& parameter : used_parameters()) {
    const std::string item = fmt::format("{}{}", list.empty() ? "" : ", ", parameter.name);
    list += parameter.fallback ? fmt::format("[{}]", item) : item;
  }
  return list.empty() ? std::string(name) : fmt::format("{}({})", name, list);
}

Arguments::Arguments(Descriptor descriptor, const Signature& signature,
                     const Parameters& parameters)
    : descriptor_(std::move(descriptor)), parameters_(parameters) {
  check_count(descriptor_, signature);
  for (std::size_t i = 0; i < signature.used_parameters().size(); ++i) {
    const Parameter& parameter = signature.used_parameters()[i];
    const bool is_given_number =
        i < descriptor_.arguments.size() && parameter.kind != Parameter::Kind::descriptor;
    numbers_.push_back(is_given_number
                           ? evaluate(descriptor_.arguments[i], parameter, signature, parameters)
                           : parameter.fallback.value_or(0));
  }
}

void Arguments::check_product(const Shape& first, const Shape& second) const {
  if (first.is_pyramid() || second.is_pyramid()) {
    throw base::input_error(location(), "a pyramid cannot be a factor of a product");
  }
  const int dimension = first.dimension + second.dimension;
  if (dimension > base::max_dimension) {
    throw base::input_error(
        location(), fmt::format("the product has {} dimensions, and the limit is {}", dimension,
                                base::max_dimension));
  }
}

std::size_t find_signature(const Descriptor& descriptor, std::string_view noun,
                           const std::vector<const Signature*>& signatures) {
  if (descriptor.name.empty()) {
    throw base::input_error(descriptor.location,
                            fmt::format("expected the descriptor of a{} {}, such as {}",
                                        noun.find_first_of("aeiou") == 0 ? "n" : "", noun,
                                        signatures.front()->example));
  }
  std::vector<std::string> names;
  for (std::size_t i = 0; i < signatures.size(); ++i) {
    for (const std::string_view name : {signatures[i]->name, signatures[i]->alias}) {
      if (name == descriptor.name) {
        return i;
      }
      if (!name.empty()) {
        names.emplace_back(name);
      }
    }
  }
  std::string help = base::did_you_mean(descriptor.name, names);
  if (help.empty()) {
    // The rest may be right although the prefix is left out, or is that of another registry.
    const std::string prefix = names.front().substr(0, names.front().find('_') + 1);
    const std::string rest = descriptor.name.substr(descriptor.name.find('_') + 1);
    for (const std::string& mended : {prefix + descriptor.name, prefix + rest}) {
      if (std::ranges::find(names, mended) != names.end()) {
        help = fmt::format("did you mean '{}'?", mended);
      }
    }
  }
  throw base::input_error(
      descriptor.name_location, fmt::format("unknown {} '{}'", noun, descriptor.name),
      help.empty() ? fmt::format("the {}s are {}", noun, base::quoted_list(names)) : help);
}

}  // namespace ritz::reference
