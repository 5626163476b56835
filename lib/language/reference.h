#pragma once

#include <string>

namespace ritz::language {

/// The tables of built-in values, functions and laws, as a page of Markdown.
std::string function_reference();

}  // namespace ritz::language
