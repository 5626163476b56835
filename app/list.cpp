#include <fmt/core.h>

#include "base/error.h"
#include "base/wording.h"
#include "commands.h"
#include "topics.h"

namespace ritz::app {

int list(const Arguments& arguments, const Console& console) {
  std::vector<std::string> names;
  for (const TopicKind& kind : topic_kinds()) {
    if (kind.name == arguments.subject) {
      std::string text;
      for (const Topic& topic : kind.topics()) {
        text += fmt::format("{}{}\n    {}\n", topic.usage,
                            topic.alias.empty() ? "" : ", also " + topic.alias, topic.summary);
      }
      console.print(text);
      return done;
    }
    names.emplace_back(kind.name);
  }
  throw base::input_error({}, fmt::format("there is no list of '{}'", arguments.subject),
                          "choose " + base::quoted_list(names, "or"));
}

}  // namespace ritz::app
