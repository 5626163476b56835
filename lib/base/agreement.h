#pragma once

#include <functional>
#include <optional>
#include <string>
#include <thread>

#include "base/communicator.h"
#include "base/error.h"

// How ranks come to one error and one exit status when only some of them fail.

namespace ritz::base {

/// The error for a lack of memory.
Error memory_error();

/// Does some collective work, and returns on every rank the same error if it fails on any. A lack
/// of memory or of threads counts as an `Error`, and any other standard exception as our mistake.
std::optional<Error> find_common_error(const Communicator& ranks,
                                       const std::function<void()>& work);

/// The same, but all ranks throw the error together. Freeing a parallel factorisation is
/// collective, so the owner of one must stand outside of this.
void fail_together(const Communicator& ranks, const std::function<void()>& work);

/// For a failure inside another library's collective code, where the other ranks may never ask
/// for it: unless the ranks meet within some seconds, this one prints the error and ends with its
/// status, and the launcher ends the rest. It allocates nothing, and does nothing on one rank.
void set_deadline(const Error& error);

/// Cancels the deadline, as the ranks have met.
void cancel_deadline();

/// While it lives, a rank whose deadline has passed gets two more seconds, in which another thread
/// calls `last_words` with the error's summary. There is one at a time.
class DeadlineWitness {
 public:
  explicit DeadlineWitness(std::function<void(const std::string& summary)> last_words);
  ~DeadlineWitness();
  DeadlineWitness(const DeadlineWitness&) = delete;
  DeadlineWitness& operator=(const DeadlineWitness&) = delete;

 private:
  std::thread thread_;
};

}  // namespace ritz::base
