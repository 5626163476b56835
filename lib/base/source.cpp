#include "base/source.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <string_view>

namespace ritz::base {
namespace {

bool continues_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::size_t count_characters(std::string_view text) {
  return text.size() - std::ranges::count_if(text, continues_character);
}

/// The line that holds a location, split there.
struct Line {
  std::size_t number;
  std::string_view before;
  std::string_view after;
};

Line line_of(const Location& location) {
  const std::string_view text = location.source->text;
  const std::size_t offset = std::min(location.offset, text.size());
  const std::string_view head = text.substr(0, offset);
  const std::string_view tail = text.substr(offset);
  const std::size_t line_break = head.rfind('\n');
  return {.number = static_cast<std::size_t>(std::ranges::count(head, '\n')) + 1,
          .before = line_break == std::string_view::npos ? head : head.substr(line_break + 1),
          .after = tail.substr(0, tail.find_first_of("\r\n"))};
}

/// The first character boundary of `text` at or after byte `offset`.
std::size_t character_start(std::string_view text, std::size_t offset) {
  while (offset < text.size() && continues_character(text[offset])) {
    ++offset;
  }
  return offset;
}

}  // namespace

std::string Location::label() const {
  if (!source) {
    return {};
  }
  const Line line = line_of(*this);
  return fmt::format("{}:{}:{}", source->name, line.number, count_characters(line.before) + 1);
}

std::string Location::excerpt() const {
  if (!source) {
    return {};
  }
  constexpr std::size_t reach = 100;
  const Line line = line_of(*this);
  std::string before(line.before);
  if (before.size() > reach) {
    before = "..." + before.substr(character_start(before, before.size() - reach));
  }
  std::string after(line.after.substr(0, character_start(line.after, reach)));
  const std::size_t marked = count_characters(std::string_view(after).substr(0, length));
  if (after.size() < line.after.size()) {
    after += "...";
  }
  std::string shown = before + after;
  std::ranges::replace_if(shown, [](unsigned char byte) { return byte < ' '; }, ' ');
  return fmt::format("{:>5} | {}\n{:>5} | {}^{}\n", line.number, shown, "",
                     std::string(count_characters(before), ' '),
                     std::string(std::max<std::size_t>(marked, 1) - 1, '~'));
}

Text::Text(std::string value, std::string source_name)
    : value_(std::move(value)),
      source_(std::make_shared<Source>(Source{std::move(source_name), value_})),
      offsets_(value_.size() + 1) {
  std::iota(offsets_.begin(), offsets_.end(), 0);
}

Text::Text(std::string value, std::shared_ptr<const Source> source,
           std::vector<std::uint32_t> offsets)
    : value_(std::move(value)), source_(std::move(source)), offsets_(std::move(offsets)) {}

Text::Text(std::string value, const Location& cause)
    : value_(std::move(value)), source_(cause.source), offsets_(value_.size() + 1, cause.offset) {
  offsets_.back() += cause.length;
}

Location Text::locate(std::size_t begin, std::size_t length) const {
  if (!source_) {
    return {};
  }
  const std::size_t first = offsets_[std::min(begin, value_.size())];
  const std::size_t last = offsets_[std::min(begin + length, value_.size())];
  return {.source = source_, .offset = first, .length = last > first ? last - first : 0};
}

}  // namespace ritz::base
