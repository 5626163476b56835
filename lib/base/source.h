#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace ritz::base {

/// An input as the user knows it: a file's name and its text in UTF-8.
struct Source {
  std::string name;
  std::string text;
};

/// A stretch of bytes in a source. The default is nowhere.
struct Location {
  std::shared_ptr<const Source> source;
  std::size_t offset = 0;
  std::size_t length = 0;

  explicit operator bool() const { return source != nullptr; }

  /// "file:line:column". Both count from 1, and columns count characters.
  std::string label() const;

  /// The numbered source line, and under it a caret that marks the stretch. A very long line is
  /// cut to the stretch's surroundings.
  std::string excerpt() const;
};

/// A string that remembers where each of its bytes came from, so that an error inside an
/// expression or a descriptor points into the deck even through quotes and folded lines.
class Text {
 public:
  Text() = default;

  /// A text that is a whole source, such as a command-line argument.
  explicit Text(std::string value, std::string source_name = "<text>");

  /// `offsets[i]` is the place in `source` of byte i; one more entry marks the end.
  Text(std::string value, std::shared_ptr<const Source> source, std::vector<std::uint32_t> offsets);

  /// A text of our own making, every part of which is blamed on `cause`.
  Text(std::string value, const Location& cause);

  const std::string& value() const { return value_; }

  /// Where the bytes [begin, begin + length) of the value stand in the source.
  Location locate(std::size_t begin, std::size_t length) const;

  /// Where the whole value stands.
  Location location() const { return locate(0, value_.size()); }

 private:
  std::string value_;
  std::shared_ptr<const Source> source_;
  std::vector<std::uint32_t> offsets_;
};

}  // namespace ritz::base
