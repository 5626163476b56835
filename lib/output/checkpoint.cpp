#include "output/checkpoint.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <fstream>
#include <limits>
#include <map>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

#include "base/version.h"
#include "base/wording.h"
#include "output/draft.h"
#include "output/file_errors.h"
#include "output/node_order.h"
#include "output/results.h"
#include "output/stored_json.h"

namespace ritz::output {
namespace {

static_assert(std::endian::native == std::endian::little, "numbers are stored as they are");

using Description = nlohmann::ordered_json;

constexpr std::string_view checkpoint_signature = "ritz checkpoint\n";
constexpr std::uint32_t checkpoint_format = 1;
constexpr std::array<std::string_view, 4> fate_names = {"none", "skipped", "written", "extra"};

/// The bytes of a checkpoint as they are made. It does nothing on ranks but the first.
class CheckpointWriter {
 public:
  CheckpointWriter(const Folder& folder, std::string_view name) {
    if (folder.ranks().rank() == 0) {
      draft_.emplace(folder.path() / name);
    }
  }

  void put(std::string_view bytes) {
    if (draft_) {
      checksum_.add(bytes);
      draft_->append(bytes);
    }
  }

  template <class Number>
  void put_number(Number number) {
    put(bytes_of<Number>({&number, 1}));
  }

  void put_text(std::string_view text) {
    put_number<std::uint64_t>(text.size());
    put(text);
  }

  void finish() {
    put_number(checksum_.value());
    if (draft_) {
      draft_->synchronize();
      draft_->publish();
    }
  }

 private:
  std::optional<Draft> draft_;
  Checksum checksum_;
};

/// A checkpoint's bytes, which the first rank reads. The others get zeros and empty texts.
class CheckpointReader {
 public:
  /// Checks the signature, the format and the checksum.
  CheckpointReader(std::filesystem::path path, const base::Communicator& ranks)
      : path_(std::move(path)), reads_(ranks.rank() == 0) {
    if (reads_) {
      check_whole();
    }
    size_ = ranks.sum(static_cast<std::int64_t>(size_));
  }

  base::Error refusal(const std::string& reason,
                      const std::string& help = "leave out --restart to start afresh") const {
    return base::input_error({}, fmt::format("the checkpoint '{}' {}", path_.string(), reason),
                             help);
  }

  /// A bound on how many doubles the file holds, on every rank.
  std::int64_t max_doubles() const { return static_cast<std::int64_t>(size_ / sizeof(double)); }

  template <class Item>
  void get(std::span<Item> items) {
    if (reads_ && !stream_.read(reinterpret_cast<char*>(items.data()),
                                static_cast<std::streamsize>(items.size_bytes()))) {
      throw refusal("is damaged: it is cut short");
    }
  }

  template <class Number>
  Number get_number() {
    Number number = 0;
    get(std::span(&number, 1));
    return number;
  }

  std::string get_text() {
    const auto length = get_number<std::uint64_t>();
    if (length > size_) {
      throw refusal("is damaged: it is cut short");
    }
    std::string text(length, '\0');
    get(std::span<char>(text));
    return text;
  }

 private:
  void check_whole() {
    std::error_code reason;
    size_ = std::filesystem::file_size(path_, reason);
    stream_.open(path_, std::ios::binary);
    if (reason || !stream_) {
      throw refusal("cannot be read: " + (reason ? reason : system_reason()).message());
    }
    std::string signature(checkpoint_signature.size(), '\0');
    get(std::span<char>(signature));
    if (signature != checkpoint_signature) {
      throw refusal("is damaged: it does not begin as a checkpoint does");
    }
    if (const auto format = get_number<std::uint32_t>(); format > checkpoint_format) {
      throw refusal(fmt::format("has format {}, but this version of ritz reads up to format {}",
                                format, checkpoint_format),
                    "go on with the version of ritz that wrote it, or a later one");
    }
    const std::streampos start = stream_.tellg();
    Checksum checksum;
    checksum.add(stream_.seekg(0), static_cast<std::int64_t>(size_ - sizeof(std::uint32_t)));
    if (get_number<std::uint32_t>() != checksum.value()) {
      throw refusal("is damaged: its checksum is wrong");
    }
    stream_.seekg(start);
  }

  std::filesystem::path path_;
  bool reads_;
  std::ifstream stream_;
  std::uint64_t size_ = 0;
};

/// The orders of the spaces that fields lie on, each found once.
class NodeOrders {
 public:
  const NodeOrder& of(const space::Field& field) {
    return orders_.try_emplace(field.space.get(), *field.space).first->second;
  }

 private:
  std::map<const space::Space*, NodeOrder> orders_;
};

/// Each space of a model under the name of the first variable on it. A name that comes again gets
/// a `'` each time.
std::map<std::string, std::shared_ptr<const space::Space>> name_spaces(const model::Setup& setup) {
  std::map<std::string, std::shared_ptr<const space::Space>> spaces;
  for (int field = 0; field < std::ssize(setup.environment.fields); ++field) {
    const auto& space = setup.environment.fields[field].space;
    if (std::ranges::none_of(spaces, [&](const auto& named) { return named.second == space; })) {
      std::string name = setup.variable(field).name;
      while (!spaces.try_emplace(name, space).second) {
        name += "'";
      }
    }
  }
  return spaces;
}

Description describe_state(const RunState& run) {
  Description frames = Description::array();
  for (const SeriesState::Entry& frame : run.series.frames) {
    frames.push_back({{"time", frame.time}, {"files", frame.files}});
  }
  return {{"version", base::version()},
          {"problem", run.problem},
          {"step", run.step},
          {"frames", std::move(frames)},
          {"last_frame",
           {{"step", run.series.last_step},
            {"time", run.series.last_time},
            {"fate", fate_names[static_cast<int>(run.series.last_fate)]}}},
          {"files", run.files},
          {"warnings", run.warnings}};
}

RunState state_of(const Description& description) {
  RunState run = {.step = stored_step(description.at("step")),
                  .files = description.at("files").get<std::vector<std::string>>(),
                  .warnings = description.at("warnings").get<std::vector<std::string>>()};
  for (const auto& [key, checksum] : description.at("problem").items()) {
    run.problem[key] = stored_count(checksum, std::numeric_limits<std::uint32_t>::max());
  }
  for (const Description& frame : description.at("frames")) {
    run.series.frames.push_back(
        {frame.at("time").get<double>(), frame.at("files").get<std::vector<std::string>>()});
  }
  const Description& last = description.at("last_frame");
  run.series.last_step = stored_step(last.at("step"));
  run.series.last_time = last.at("time").get<double>();
  const auto* fate = std::ranges::find(fate_names, last.at("fate").get<std::string>());
  if (fate == fate_names.end()) {
    throw std::invalid_argument("the last frame's fate is unknown");
  }
  run.series.last_fate = static_cast<Fate>(fate - fate_names.begin());
  return run;
}

/// Throws unless `history` is whole lines, each of a step, that end with step `last`.
void check_history(std::string_view history, int last) {
  int step = 0;
  for (std::size_t end = history.find('\n'); end != std::string_view::npos;
       end = history.find('\n')) {
    step = step_of_json_line(history.substr(0, end)).number;
    history.remove_prefix(end + 1);
  }
  if (!history.empty() || step != last) {
    throw std::invalid_argument("the history does not end with the last step");
  }
}

void describe_memory(const analysis::Memory& memory, const model::Setup& setup,
                     Description& description) {
  Description& numbers = description["numbers"] = Description::array();
  for (const auto& [name, values] : memory.numbers) {
    numbers.push_back({{"name", name}, {"count", values.size()}});
  }
  const auto spaces = name_spaces(setup);
  Description& fields = description["fields"] = Description::array();
  for (const auto& [name, field] : memory.fields) {
    const space::Space* own = field.space.get();
    const auto space =
        std::ranges::find_if(spaces, [&](const auto& named) { return named.second.get() == own; });
    if (space == spaces.end()) {
      throw std::logic_error(fmt::format("'{}' is on no space of the model", name));
    }
    fields.push_back({{"name", name},
                      {"space", space->first},
                      {"nodes", own->halo().num_global()},
                      {"components", field.num_components}});
  }
}

void require_same_problem(const Fingerprint& stored, const Fingerprint& problem,
                          const CheckpointReader& reader) {
  if (stored == problem) {
    return;
  }
  if (problem.empty()) {
    throw reader.refusal("is of another problem: this deck's analysis keeps no checkpoint");
  }
  Fingerprint differing;
  std::ranges::set_symmetric_difference(stored, problem, std::inserter(differing, differing.end()));
  std::vector<std::string> keys;
  for (const auto& [key, checksum] : differing) {
    keys.push_back(key);
  }
  throw reader.refusal("is of another problem: the deck differs in " + base::quoted_list(keys),
                       "undo the change, or leave out --restart to start afresh");
}

analysis::Memory read_memory(const Description& description, const model::Setup& setup,
                             CheckpointReader& reader) {
  analysis::Memory memory;
  for (const Description& entry : description.at("numbers")) {
    const std::int64_t count = stored_count(entry.at("count"), reader.max_doubles());
    std::vector<double> values(setup.ranks().rank() == 0 ? count : 0);
    reader.get(std::span(values));
    memory.numbers[entry.at("name").get<std::string>()] = setup.ranks().all_gather(values);
  }
  const auto spaces = name_spaces(setup);
  NodeOrders orders;
  for (const Description& entry : description.at("fields")) {
    const auto name = entry.at("space").get<std::string>();
    const auto misfit = [&] {
      return reader.refusal(fmt::format("is of another problem: '{}' has other nodes", name));
    };
    const auto space = spaces.find(name);
    const std::int64_t num_nodes = stored_count(entry.at("nodes"), reader.max_doubles());
    if (space == spaces.end() || space->second->halo().num_global() != num_nodes) {
      throw misfit();
    }
    const std::int64_t most_components =
        std::min<std::int64_t>(reader.max_doubles() / std::max<std::int64_t>(num_nodes, 1),
                               std::numeric_limits<int>::max());
    space::Field field = {space->second,
                          static_cast<int>(stored_count(entry.at("components"), most_components))};
    const std::uint32_t keys =
        orders.of(field).scatter(field, [&](std::span<double> values) { reader.get(values); });
    if (keys != reader.get_number<std::uint32_t>()) {
      throw misfit();
    }
    memory.fields[entry.at("name").get<std::string>()] = std::move(field);
  }
  return memory;
}

}  // namespace

void write_checkpoint(const RunState& run, std::string_view history, const analysis::Memory& memory,
                      const model::Setup& setup, Folder& folder, std::string_view name) {
  folder.claim(std::string(name));
  Description description = describe_state(run);
  describe_memory(memory, setup, description);

  CheckpointWriter writer(folder, name);
  writer.put(checkpoint_signature);
  writer.put_number(checkpoint_format);
  writer.put_text(description.dump(-1, ' ', false, Description::error_handler_t::replace));
  writer.put_text(history);
  for (const auto& [name, values] : memory.numbers) {
    writer.put(bytes_of<double>(values));
  }
  NodeOrders orders;
  for (const auto& [name, field] : memory.fields) {
    writer.put_number(orders.of(field).gather(
        field, [&](std::span<const double> values) { writer.put(bytes_of(values)); }));
  }
  writer.finish();
  folder.ranks().synchronize();
}

std::optional<Checkpoint> read_checkpoint(const std::filesystem::path& path,
                                          const Fingerprint& problem, const model::Setup& setup) {
  const base::Communicator& ranks = setup.ranks();
  std::error_code ignored;
  if (!ranks.any(ranks.rank() == 0 && std::filesystem::status(path, ignored).type() !=
                                          std::filesystem::file_type::not_found)) {
    return std::nullopt;
  }
  CheckpointReader reader(path, ranks);
  const std::string unreadable = "is damaged: its description or its history cannot be read";
  try {
    const Description description = parse_stored(ranks.broadcast(reader.get_text()));
    Checkpoint checkpoint = {.run = state_of(description)};
    require_same_problem(checkpoint.run.problem, problem, reader);
    checkpoint.history = ranks.broadcast(reader.get_text());
    check_history(checkpoint.history, checkpoint.run.step);
    checkpoint.memory = read_memory(description, setup, reader);
    return checkpoint;
  } catch (const Description::exception&) {
    throw reader.refusal(unreadable);
  } catch (const std::invalid_argument&) {
    throw reader.refusal(unreadable);
  }
}

}  // namespace ritz::output
