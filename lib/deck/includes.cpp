#include "deck/includes.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/decoding.h"
#include "base/error.h"
#include "deck/files.h"
#include "deck/keys.h"
#include "deck/structure.h"
#include "deck/values.h"
#include "deck/yaml.h"

namespace ritz::deck {
namespace {

Node merge_values(const Node& under, const Node& over, const Type& type);

/// Merges two maps. `merge_both` gives the value of a key that each of them has.
template <class Merge>
Node merge_maps(const Node& under, const Node& over, const Merge& merge_both) {
  std::vector<Entry> entries(under.entries().begin(), under.entries().end());
  std::map<std::string, std::size_t> places;
  for (const Entry& entry : entries) {
    places.emplace(entry.key.value(), places.size());
  }
  for (const auto& [key, value] : over.entries()) {
    if (const auto place = places.find(key.value()); place != places.end()) {
      Entry& entry = entries[place->second];
      entry = {key, merge_both(key.value(), entry.value, value)};
    } else {
      entries.push_back({key, value});
    }
  }
  return Node::map(std::move(entries), over.location());
}

/// `under` without what `over` rules out by choosing otherwise: another source of a mesh, with the
/// keys that go with it, or another type of analysis.
Node without_rivals(const Node& under, const Node& over, const Section& section) {
  if (section.shorthand == "type" && under.find("type") != nullptr &&
      over.find("type") != nullptr && under["type"].value() != over["type"].value()) {
    return Node::map({}, under.location());
  }
  const std::vector<std::string> alternatives = section.alternatives();
  const auto chosen = std::ranges::find_if(
      alternatives, [&](const std::string& key) { return over.find(key) != nullptr; });
  if (chosen == alternatives.end() || under.find(*chosen) != nullptr) {
    return under;
  }
  const auto remains = [&](std::string_view name) {
    return over.find(name) != nullptr ||
           (under.find(name) != nullptr && std::ranges::count(alternatives, name) == 0);
  };
  std::vector<Entry> entries;
  for (const Entry& entry : under.entries()) {
    const Key* key = section.find(entry.key.value());
    if (remains(entry.key.value()) &&
        (key == nullptr || key->needs.empty() || std::ranges::any_of(key->needs, remains))) {
      entries.push_back(entry);
    }
  }
  return Node::map(std::move(entries), under.location());
}

Node merge_sections(const Node& under, const Node& over, const Section& section) {
  const auto merge_both = [&](const std::string& name, const Node& first, const Node& second) {
    const Key* key = section.find(name);
    if (key == nullptr) {
      return second;
    }
    // A list of rules is one choice, and not a collection.
    if (&section == &sections().front() && first.is_list() && second.is_list() &&
        key->type.kind != Kind::rule) {
      std::vector<Node> items(first.items().begin(), first.items().end());
      std::ranges::copy(second.items(), std::back_inserter(items));
      return Node::list(std::move(items), second.location());
    }
    return merge_values(first, second, key->type);
  };
  return merge_maps(without_rivals(under, over, section), over, merge_both);
}

Node merge_values(const Node& under, const Node& over, const Type& type) {
  if (!under.is_map() || !over.is_map()) {
    return over;
  }
  if (type.arity == Arity::by_name) {
    const Type each = {.kind = type.kind, .section = type.section};
    return merge_maps(under, over, [&](const std::string&, const Node& first, const Node& second) {
      return merge_values(first, second, each);
    });
  }
  return type.kind == Kind::section ? merge_sections(under, over, section_of(type)) : over;
}

/// Reads included files depth first, and merges each over those before it.
class Inclusion {
 public:
  Inclusion(const Node& deck, const base::Communicator& ranks)
      : ranks_(ranks), merged_(Node::map({}, deck.location())) {
    const std::string& name = deck.location().source->name;
    chain_.push_back({identify_file(name, ranks), name});
    add(deck);
  }

  const Node& merged() const { return merged_; }

 private:
  struct OpenFile {
    std::string identity;
    std::string name;
  };

  void add(const Node& deck) {
    const Node files = deck["include"];
    size_ += std::max(deck.expanded_size(), deck.location().source->text.size());
    if (deck.find("include") != nullptr && !files.is_list()) {
      throw base::input_error(files.location(), "'include' takes a file's path, or a list");
    }
    for (const Node& file : files.items()) {
      add_file(file);
      if (size_ > base::max_text_size) {
        throw base::input_error(
            file.location(), fmt::format("with its includes, the deck is past the limit of {} MiB",
                                         base::max_text_size >> 20U));
      }
    }
    merged_ = merge_decks(merged_, deck.without("include"));
  }

  void add_file(const Node& file) {
    if (!file.is_scalar()) {
      throw base::input_error(file.location(), "'include' takes a file's path, or a list");
    }
    const std::filesystem::path path = read_path(file);
    const OpenFile next = {identify_file(path, ranks_), path.string()};
    refuse_cycle(next, file.location());
    if (const auto known = sizes_.find(next.identity); known != sizes_.end()) {
      size_ += known->second;
      return;
    }
    if (chain_.size() > max_nesting) {
      throw base::input_error(
          file.location(),
          fmt::format("includes nest more than {} deep, which is the limit", max_nesting));
    }
    const Node deck = write_out(parse_yaml(read_source(path, file.location(), ranks_)));
    if (!deck.is_map()) {
      throw base::input_error(
          file.location(),
          fmt::format("'{}' is not a deck: it should be a map with keys such as 'mesh'",
                      next.name));
    }
    const std::size_t size_before = size_;
    chain_.push_back(next);
    add(deck);
    chain_.pop_back();
    sizes_[next.identity] = size_ - size_before;
  }

  void refuse_cycle(const OpenFile& next, const base::Location& location) const {
    std::string cycle;
    for (auto open = std::ranges::find(chain_, next.identity, &OpenFile::identity);
         open != chain_.end(); ++open) {
      cycle += open->name + " -> ";
    }
    if (!cycle.empty()) {
      throw base::input_error(
          location, fmt::format("'{0}' includes itself, in the cycle {1}{0}", next.name, cycle));
    }
  }

  const base::Communicator& ranks_;
  Node merged_;
  std::vector<OpenFile> chain_;
  std::map<std::string, std::size_t> sizes_;  ///< Of each merged file with its includes.
  std::size_t size_ = 0;
};

}  // namespace

Node merge_decks(const Node& under, const Node& over) {
  return merge_sections(under, over, sections().front());
}

Node merge_includes(const Node& deck, const base::Communicator& ranks) {
  return deck.find("include") != nullptr ? Inclusion(deck, ranks).merged() : deck;
}

}  // namespace ritz::deck
