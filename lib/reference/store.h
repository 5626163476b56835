#pragma once

#include <map>
#include <mutex>
#include <string>

namespace ritz::reference {

/// Keeps one `Thing` of each name, at an address that never changes. Any thread may use it.
template <class Thing>
class Store {
 public:
  /// The thing of that name, which `make()` returns if there is none yet. It may ask for others.
  template <class Make>
  const Thing& find_or_make(const std::string& name, const Make& make) {
    const std::scoped_lock lock(mutex_);
    if (const auto found = things_.find(name); found != things_.end()) {
      return found->second;
    }
    return things_.emplace(name, make()).first->second;
  }

 private:
  std::recursive_mutex mutex_;
  std::map<std::string, Thing> things_;
};

}  // namespace ritz::reference
