#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <optional>

#include "model/model.h"
#include "outcome.h"
#include "output/recorder.h"
#include "watchdog.h"

namespace ritz::app {

/// Where the run of one analysis writes.
struct Placement {
  std::filesystem::path folder;
  bool resumes = false;                  ///< Whether it goes on from the folder's checkpoint.
  std::function<void(int)> last_words;   ///< For the watchdog. Empty: there is none.
  std::function<void()> before_writing;  ///< Collective. May be empty.
};

/// The run of a deck without stages, or of one stage: from its model to its results.json.
class DeckRun {
 public:
  /// Collective.
  DeckRun(const deck::Deck& deck, const Venue& venue, Placement placement);

  /// Tells of any failure, and returns the exit status. Collective.
  int carry_out();

  const output::Results& results() const { return results_; }

  /// What a stage leaves to the next, once it has finished.
  model::Handover& bequest() { return bequest_; }

 private:
  bool is_stage() const { return deck_.problem.handover != nullptr; }

  /// Makes the model, carries out the analysis, and writes the fields.
  void solve();

  /// A later model takes the very place of the first, so the recorder follows it.
  model::Model& make_model(model::Problem problem);
  void resume();
  void hand_over();

  /// Leaves the steps so far and the reason, in place of an earlier run's results, as far as there
  /// is room. The failure has been told, and stays the only one.
  void record_failure(const base::Error& error);
  void tell_of_interruption();

  /// Frees the model first, which leaves room for the files that end a run.
  void write_page();
  void finish();

  const deck::Deck& deck_;
  Venue venue_;
  Placement placement_;
  output::Folder folder_;
  output::Results results_;
  std::optional<Watchdog> watchdog_;  ///< Until the first file is written.
  std::optional<model::Model> model_;
  std::optional<output::Recorder> recorder_;
  std::optional<page::Page> page_;
  model::Handover bequest_;
  std::atomic<bool> has_written_ = false;
  bool has_resumed_ = false;
  int signal_ = 0;
};

}  // namespace ritz::app
