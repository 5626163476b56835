#pragma once

#include <iostream>
#include <sstream>
#include <string>

#include "deck/deck.h"

namespace ritz::deck {

inline base::Communicator world() {
  return base::Communicator::world();
}

/// Makes a text the standard input while it lives.
class StandardInput {
 public:
  explicit StandardInput(const std::string& text) : text_(text), own_(std::cin.rdbuf(&text_)) {}
  ~StandardInput() { std::cin.rdbuf(own_); }
  StandardInput(const StandardInput&) = delete;
  StandardInput& operator=(const StandardInput&) = delete;

 private:
  std::stringbuf text_;
  std::streambuf* own_;
};

inline Deck read(const std::string& text, base::Journal& journal) {
  const StandardInput input(text);
  return read_deck({"-"}, world(), journal);
}

inline Deck read(const std::string& text) {
  base::Journal journal;
  return read(text, journal);
}

}  // namespace ritz::deck
