#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ritz::app {

/// One row of a registry, as `list` and `describe` show it.
struct Topic {
  std::string name;
  std::string alias;  ///< Another name, or empty.
  std::string usage;
  std::string summary;
  std::string details;  ///< Further lines for `describe`: the arguments, and an example.
};

/// What `ritz list` can list.
struct TopicKind {
  std::string_view name;
  std::vector<Topic> (*topics)();
};

std::span<const TopicKind> topic_kinds();

/// An indented line with a label, and a value that lines up with those of its like.
std::string labelled_line(std::string_view label, std::string_view value);

}  // namespace ritz::app
