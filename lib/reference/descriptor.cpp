#include "reference/descriptor.h"

#include <fmt/core.h>

#include <cctype>
#include <string_view>

#include "base/error.h"

namespace ritz::reference {
namespace {

constexpr std::string_view spaces = " \t\r\n";

/// Appends the name at the start of `text` to `name`, and returns the place after its last letter.
std::size_t read_name(std::string_view text, std::string& name) {
  std::size_t end = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto letter = static_cast<unsigned char>(text[i]);
    if (std::isalpha(letter) != 0 || letter == '_' || (std::isdigit(letter) != 0 && end > 0)) {
      name += static_cast<char>(std::toupper(letter));
      end = i + 1;
    } else if (std::isspace(letter) == 0) {
      break;
    }
  }
  return end;
}

/// The bytes [begin, end) of a text without the spaces around them, each with its position.
base::Text trimmed_part(const base::Text& text, std::size_t begin, std::size_t end) {
  const std::string& value = text.value();
  begin = std::min(value.find_first_not_of(spaces, begin), end);
  if (begin < end) {
    end = value.find_last_not_of(spaces, end - 1) + 1;
  }
  std::vector<std::uint32_t> offsets;
  for (std::size_t i = begin; i <= end; ++i) {
    offsets.push_back(text.locate(i, 0).offset);
  }
  return {value.substr(begin, end - begin), text.location().source, std::move(offsets)};
}

/// The places of the parenthesis at `open`, of the commas directly inside it, and of its match.
std::vector<std::size_t> find_separators(const base::Text& text, std::size_t open) {
  const std::string& value = text.value();
  std::vector<std::size_t> separators = {open};
  std::vector<std::size_t> unclosed = {open};
  const auto closer = [&] { return value[unclosed.back()] == '(' ? ')' : ']'; };
  for (std::size_t i = open + 1; i < value.size(); ++i) {
    if (value[i] == '(' || value[i] == '[') {
      unclosed.push_back(i);
      if (unclosed.size() > max_descriptor_depth) {
        throw base::input_error(text.locate(i, 1),
                                fmt::format("the descriptor is nested deeper than the limit of {}",
                                            max_descriptor_depth));
      }
    } else if (value[i] == ')' || value[i] == ']') {
      if (value[i] != closer()) {
        throw base::input_error(text.locate(i, 1),
                                fmt::format("expected '{}', not '{}'", closer(), value[i]));
      }
      unclosed.pop_back();
      if (unclosed.empty()) {
        separators.push_back(i);
        return separators;
      }
    } else if (value[i] == ',' && unclosed.size() == 1) {
      separators.push_back(i);
    }
  }
  throw base::input_error(text.locate(unclosed.back(), 1),
                          fmt::format("this '{}' is never closed", value[unclosed.back()]),
                          "inside { } or [ ], YAML ends a value at a comma: put it in quotes");
}

std::vector<base::Text> split_arguments(const base::Text& text,
                                        const std::vector<std::size_t>& separators) {
  std::vector<base::Text> arguments;
  for (std::size_t i = 1; i < separators.size(); ++i) {
    base::Text argument = trimmed_part(text, separators[i - 1] + 1, separators[i]);
    if (!argument.value().empty()) {
      arguments.push_back(std::move(argument));
    } else if (separators.size() > 2) {
      throw base::input_error(
          text.locate(separators[i], 1),
          fmt::format("expected an argument before '{}'", text.value()[separators[i]]));
    }
  }
  return arguments;
}

}  // namespace

Descriptor parse_descriptor(const base::Text& text) {
  const std::string& value = text.value();
  const std::size_t begin = std::min(value.find_first_not_of(spaces), value.size());
  Descriptor descriptor = {.location = text.location()};
  std::size_t end = read_name(value, descriptor.name);
  if (descriptor.name.empty()) {
    return descriptor;
  }
  descriptor.name_location = text.locate(begin, end - begin);
  std::size_t next = value.find_first_not_of(spaces, end);
  if (next != std::string::npos && value[next] == '(') {
    const std::vector<std::size_t> separators = find_separators(text, next);
    descriptor.arguments = split_arguments(text, separators);
    end = separators.back() + 1;
    next = value.find_first_not_of(spaces, end);
  }
  if (next != std::string::npos) {
    throw base::input_error(text.locate(next, value.size() - next),
                            "unexpected text after the descriptor",
                            "a descriptor is written NAME(argument, ...)");
  }
  descriptor.location = text.locate(begin, end - begin);
  return descriptor;
}

bool looks_like_descriptor(const base::Text& text) {
  std::string name;
  const std::size_t next = text.value().find_first_not_of(spaces, read_name(text.value(), name));
  return next != std::string::npos && text.value()[next] == '(' &&
         (name.starts_with("FEM_") || name.starts_with("GT_") || name.starts_with("IM_"));
}

}  // namespace ritz::reference
