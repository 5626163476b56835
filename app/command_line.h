#pragma once

#include <string>
#include <vector>

#include "console.h"

namespace ritz::app {

/// Does what the words after the program's name ask, and returns the exit status. Collective.
int dispatch(std::vector<std::string> words, const Console& console);

}  // namespace ritz::app
