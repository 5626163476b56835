#pragma once

#include <string>

#include "base/communicator.h"
#include "base/error.h"

namespace ritz::base {

/// The report of the error that `action` throws on any of `ranks`, or "no error".
template <class Action>
std::string error_of(const Action& action, const Communicator& ranks = {}) {
  try {
    action();
    ranks.synchronize();
  } catch (const Error& error) {
    return ranks.share_error(error).what();
  }
  return "no error";
}

}  // namespace ritz::base
