#pragma once

#include <string>
#include <vector>

namespace ritz::language {

/// What the manual says of one built-in value or function.
struct Description {
  std::string name;
  std::string usage;  ///< Each way to write it.
  std::string summary;
};

/// One for each row of the tables, in their order.
std::vector<Description> describe_functions();

/// The tables of built-in values, functions and laws, as a page of Markdown.
std::string function_reference();

}  // namespace ritz::language
