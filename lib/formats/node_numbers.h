#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

namespace ritz::formats {

/// Finds a node's index from the number that a file gives it. Numbers may be any integers, in any
/// order: small ones are kept in an array, and the others hashed.
class NodeNumbers {
 public:
  /// The array never takes more memory than the file does.
  explicit NodeNumbers(std::size_t file_size) : array_limit_(file_size / sizeof(std::int32_t)) {}

  void add(std::int64_t number, std::int32_t index) {
    const auto place = static_cast<std::uint64_t>(number);
    if (place >= array_limit_) {
      hashed_[number] = index;
      return;
    }
    if (place >= array_.size()) {
      array_.resize(place + 1, absent);
    }
    array_[place] = index;
  }

  std::optional<std::int32_t> find(std::int64_t number) const {
    const auto place = static_cast<std::uint64_t>(number);
    if (place < array_.size()) {
      return array_[place] == absent ? std::nullopt : std::optional(array_[place]);
    }
    const auto found = hashed_.find(number);
    return found == hashed_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  static constexpr std::int32_t absent = -1;

  std::size_t array_limit_;
  std::vector<std::int32_t> array_;
  std::unordered_map<std::int64_t, std::int32_t> hashed_;
};

}  // namespace ritz::formats
