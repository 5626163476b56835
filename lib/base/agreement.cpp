#include "base/agreement.h"

#include <fmt/core.h>
#include <semaphore.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <new>
#include <stdexcept>
#include <string_view>
#include <system_error>
#include <utility>

namespace ritz::base {
namespace {

std::atomic<bool> has_deadline = false;
std::array<char, 2048> last_report;
std::size_t last_report_size = 0;
std::array<char, 2048> last_summary;
std::size_t last_summary_size = 0;
int last_status = 0;

std::atomic<bool> has_witness = false;
sem_t witness_bell;  // A signal handler may ring it.

void end_now(int /*signal*/) {
  _exit(last_status);
}

void end_at_deadline(int signal) {
  constexpr int grace = 2;
  [[maybe_unused]] const ssize_t count = write(STDERR_FILENO, last_report.data(), last_report_size);
  if (!has_witness) {
    end_now(signal);
  }
  std::signal(SIGALRM, end_now);
  alarm(grace);
  sem_post(&witness_bell);
}

Error own_fault(const std::exception& caught) {
  return {Failure::our_mistake, Location{},
          fmt::format("ritz has a fault of its own: {}", caught.what()),
          "please report it, with the deck"};
}

Error thread_error() {
  return {Failure::out_of_resources, Location{},
          "the memory ran out, or no thread could be started",
          "raise the limits of `ulimit`, or use --threads 1"};
}

}  // namespace

Error memory_error() {
  return {Failure::out_of_resources, Location{}, "the memory ran out",
          "use a coarser mesh, `linear: iterative`, or ranks on more machines"};
}

std::optional<Error> find_common_error(const Communicator& ranks,
                                       const std::function<void()>& work) {
  try {
    work();
    ranks.synchronize();
    return std::nullopt;
  } catch (const Error& caught) {
    return ranks.share_error(caught);
  } catch (const std::bad_alloc&) {
    return ranks.share_error(memory_error());
  } catch (const std::length_error&) {
    return ranks.share_error(memory_error());
  } catch (const std::system_error& caught) {
    const bool lacks_thread = caught.code() == std::errc::resource_unavailable_try_again;
    return ranks.share_error(lacks_thread ? thread_error() : own_fault(caught));
  } catch (const std::exception& caught) {
    return ranks.share_error(own_fault(caught));
  }
}

void fail_together(const Communicator& ranks, const std::function<void()>& work) {
  if (const std::optional<Error> error = find_common_error(ranks, work)) {
    throw Error(*error);
  }
}

void set_deadline(const Error& error) {
  const Communicator ranks = Communicator::world();
  if (ranks.size() == 1 || has_deadline.exchange(true)) {
    return;
  }
  last_report_size = std::string_view(error.what()).copy(last_report.data(), last_report.size());
  last_summary_size = error.summary().copy(last_summary.data(), last_summary.size());
  last_status = static_cast<int>(error.failure());
  std::signal(SIGALRM, end_at_deadline);
  // Of several ranks that have failed, the first ends the job before the next one speaks.
  constexpr int patience = 5;
  constexpr int stagger = 3;
  constexpr int num_turns = 8;
  alarm(patience + stagger * std::min(ranks.rank(), num_turns));
}

void cancel_deadline() {
  if (has_deadline.exchange(false)) {
    alarm(0);
  }
}

DeadlineWitness::DeadlineWitness(std::function<void(const std::string& summary)> last_words) {
  if (Communicator::world().size() == 1) {
    return;
  }
  sem_init(&witness_bell, 0, 0);
  has_witness = true;
  thread_ = std::thread([last_words = std::move(last_words)] {
    while (sem_wait(&witness_bell) != 0) {  // A signal has woken it.
    }
    if (has_witness) {
      find_common_error({}, [&] { last_words({last_summary.data(), last_summary_size}); });
      end_now(SIGALRM);
    }
  });
}

DeadlineWitness::~DeadlineWitness() {
  if (thread_.joinable()) {
    has_witness = false;
    sem_post(&witness_bell);
    thread_.join();
    sem_destroy(&witness_bell);
  }
}

}  // namespace ritz::base
