#pragma once

#include <exception>
#include <string>

#include "base/source.h"

namespace ritz::base {

/// Why a run ends early. The values are the program's exit statuses.
enum class Failure { bad_input = 2, solve_failed = 3, out_of_resources = 4, our_mistake = 70 };

/// Something that the user must be told. The library throws it and `app` prints it.
///
/// Any rank may throw at any time without the others: see `Communicator::share_error`.
class Error : public std::exception {
 public:
  /// `message` is a lower-case clause without a full stop; `help` says how to mend the cause.
  Error(Failure failure, const Location& location, const std::string& message,
        const std::string& help = {});

  /// An error that is already worded, as by another rank.
  Error(Failure failure, std::string summary, std::string report);

  Failure failure() const { return failure_; }

  /// One line: the location, if any, and the message.
  const std::string& summary() const { return summary_; }

  /// The whole report: `file:line:column: error: message`, the source line, a caret, the help.
  const char* what() const noexcept override { return report_.c_str(); }

 private:
  Failure failure_;
  std::string summary_;
  std::string report_;
};

/// An error in the user's input, at `location`.
Error input_error(const Location& location, const std::string& message,
                  const std::string& help = {});

/// A failed solve. `location` is the deck entry to blame, if there is one.
Error solve_error(const Location& location, const std::string& message,
                  const std::string& help = {});

}  // namespace ritz::base
