#include "deck/yaml.h"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <sstream>
#include <utility>

#include "base/decoding.h"
#include "base/error.h"
#include "deck/misreadings.h"
#include "deck/scalars.h"

namespace ritz::deck {
namespace {

constexpr std::string_view merge_key = "<<";

/// The tag that yaml-cpp gives a scalar that has neither quotes nor a tag.
constexpr std::string_view plain_tag = "?";

/// Pairs off keys and values, and refuses a key that is repeated or is no text.
std::vector<Entry> pair_off(const std::vector<Node>& children) {
  std::vector<Entry> entries;
  std::map<std::string_view, const Node*> seen;
  for (std::size_t i = 0; i + 1 < children.size(); i += 2) {
    const Node& key = children[i];
    const Node& value = children[i + 1];
    if (!key.is_scalar()) {
      throw syntax_error(key.location(), "a key must be a name");
    }
    const auto [earlier, is_new] = seen.emplace(key.value(), &key);
    if (!is_new) {
      throw base::input_error(key.location(), fmt::format("the key '{}' is repeated", key.value()),
                              fmt::format("it is first given at {}; join the two",
                                          earlier->second->location().label()));
    }
    // A value that is left out has no place of its own.
    entries.push_back({key.text(), value.is_null() ? Node::null(key.location()) : value});
  }
  return entries;
}

/// Replaces `<<` with the entries of its maps. A map's own keys win, and then the earlier maps'.
void resolve_merge(std::vector<Entry>& entries) {
  const auto merge = std::ranges::find_if(
      entries, [](const Entry& entry) { return entry.key.value() == merge_key; });
  if (merge == entries.end()) {
    return;
  }
  std::map<std::string_view, const Entry*> winners;
  for (const Entry& entry : entries) {
    winners.emplace(entry.key.value(), &entry);
  }
  std::vector<Entry> merged;
  const Node& maps = merge->value;
  for (const Node& map : maps.is_list() ? maps.items() : std::span(&maps, 1)) {
    if (!map.is_map()) {
      throw base::input_error(merge->key.location(), "'<<' merges a map or a list of maps");
    }
    for (const Entry& entry : map.entries()) {
      if (winners.emplace(entry.key.value(), &entry).second) {
        merged.push_back(entry);
      }
    }
  }
  entries.insert(entries.erase(merge), merged.begin(), merged.end());
}

/// Builds nodes from the parser's events.
class Builder : public YAML::EventHandler {
 public:
  Builder(std::shared_ptr<const base::Source> source, std::size_t begin)
      : source_(std::move(source)), begin_(begin), root_(Node::null({source_, begin})) {}

  const Node& root() const { return root_; }

  base::Location locate(const YAML::Mark& mark) const {
    return {source_, mark.is_null() ? source_->text.size() : begin_ + mark.pos, 1};
  }

  void OnDocumentStart(const YAML::Mark& mark) override { document_start_ = locate(mark); }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add(Node::null(locate(mark)), anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) {
      throw base::input_error(locate(mark), "this alias is part of the value that it stands for");
    }
    count_alias(found->second, locate(mark));
    add(found->second, YAML::NullAnchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    refuse_tag(tag, mark);
    base::Text text = trace_scalar(value, source_, locate(mark).offset);
    if (tag == plain_tag && !open_.empty() && open_.back().is_flow) {
      refuse_fragment(text, !open_.back().is_map);
    }
    add(Node::scalar(std::move(text)), anchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    refuse_tag(tag, mark);
    open({locate(mark), anchor, false, style == YAML::EmitterStyle::Flow});
  }

  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    refuse_tag(tag, mark);
    open({locate(mark), anchor, true, style == YAML::EmitterStyle::Flow});
  }

  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

  /// Where the last document began.
  const base::Location& document_start() const { return document_start_; }

 private:
  /// A list or map whose end has not come yet.
  struct Collection {
    base::Location location;
    YAML::anchor_t anchor = YAML::NullAnchor;
    bool is_map = false;
    bool is_flow = false;        ///< In braces or brackets.
    std::vector<Node> children;  ///< A map's keys and values take turns.
  };

  void refuse_tag(const std::string& tag, const YAML::Mark& mark) const {
    if (tag.size() > 1 && !tag.starts_with("tag:yaml.org,2002:")) {
      throw base::input_error(locate(mark), fmt::format("the tag '{}' means nothing here", tag));
    }
  }

  void check_nesting(int depth, const base::Location& location) const {
    if (static_cast<int>(open_.size()) + depth > max_nesting) {
      throw base::input_error(
          location, fmt::format("the deck is nested deeper than the limit of {}", max_nesting));
    }
  }

  void count_alias(const Node& node, const base::Location& location) {
    check_nesting(node.depth(), location);
    aliased_size_ += node.expanded_size();
    if (source_->text.size() + aliased_size_ > base::max_text_size) {
      throw base::input_error(
          location, fmt::format("with its aliases expanded, the deck is past the limit of {} MiB",
                                base::max_text_size >> 20U));
    }
  }

  void open(Collection collection) {
    check_nesting(1, collection.location);
    open_.push_back(std::move(collection));
  }

  void close() {
    Collection closed = std::move(open_.back());
    open_.pop_back();
    if (closed.is_map) {
      std::vector<Entry> entries = pair_off(closed.children);
      resolve_merge(entries);
      add(Node::map(std::move(entries), closed.location), closed.anchor);
    } else {
      add(Node::list(std::move(closed.children), closed.location), closed.anchor);
    }
  }

  void add(const Node& node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      anchors_.insert_or_assign(anchor, node);
    }
    if (open_.empty()) {
      root_ = node;
    } else {
      open_.back().children.push_back(node);
    }
  }

  std::shared_ptr<const base::Source> source_;
  std::size_t begin_;
  Node root_;
  base::Location document_start_;
  std::vector<Collection> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  std::size_t aliased_size_ = 0;
};

void refuse_control_characters(const std::shared_ptr<const base::Source>& source) {
  const std::string& text = source->text;
  const auto control = std::ranges::find_if(
      text, [](unsigned char byte) { return byte < ' ' && byte != '\n' && byte != '\t'; });
  if (control != text.end()) {
    throw base::input_error(
        {source, static_cast<std::size_t>(control - text.begin()), 1},
        fmt::format("a deck is text, but here is the control character {}", int{*control}));
  }
}

/// The code of the escape `\uXXXX` at `offset`, or 0 if there is none.
unsigned escaped_code(std::string_view text, std::size_t offset) {
  unsigned code = 0;
  if (offset + 6 <= text.size() && text.substr(offset).starts_with("\\u")) {
    std::from_chars(text.data() + offset + 2, text.data() + offset + 6, code, 16);
  }
  return code;
}

/// JSON escapes a character beyond U+FFFF as two surrogates, which yaml-cpp refuses. This respells
/// each such pair of a JSON source as YAML's single escape.
std::shared_ptr<const base::Source> join_surrogates(const base::Source& json) {
  const std::string& text = json.text;
  base::Source joined{.name = json.name};
  for (std::size_t next = 0; next < text.size();) {
    const unsigned high = escaped_code(text, next);
    const unsigned low = escaped_code(text, next + 6);
    if (high >> 10U == 0x36 && low >> 10U == 0x37) {
      joined.text += fmt::format("\\U{:08X}", 0x10000 + ((high & 0x3FFU) << 10U) + (low & 0x3FFU));
      next += 12;
    } else {
      const std::size_t length = text[next] == '\\' ? 2 : 1;
      joined.text.append(text, next, length);
      next += length;
    }
  }
  return std::make_shared<const base::Source>(std::move(joined));
}

/// Lets a last `---` with nothing after it pass.
void refuse_more_documents(YAML::Parser& parser, Builder& builder) {
  if (!parser.HandleNextDocument(builder)) {
    return;
  }
  const base::Location start = builder.document_start();
  if (builder.root().is_null() && !parser) {
    return;
  }
  const bool is_marked = start.source->text.compare(start.offset, 3, "---") == 0;
  throw is_marked ? base::input_error(start, "a second YAML document starts here",
                                      "a deck is one document; remove the '---'")
                  : syntax_error(start, "this follows the end of the document");
}

}  // namespace

Node parse_yaml(const std::shared_ptr<const base::Source>& source, std::size_t begin) {
  refuse_control_characters(source);
  const auto parsed = source->text.starts_with('{') ? join_surrogates(*source) : source;
  std::istringstream stream(parsed->text.substr(begin));
  Builder builder(parsed, begin);
  try {
    YAML::Parser parser(stream);
    parser.HandleNextDocument(builder);
    Node root = builder.root();
    refuse_more_documents(parser, builder);
    return root;
  } catch (const YAML::Exception& error) {
    throw syntax_error(builder.locate(error.mark), error.msg);
  }
}

}  // namespace ritz::deck
