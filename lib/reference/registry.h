#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/source.h"
#include "reference/descriptor.h"
#include "reference/shape.h"

namespace ritz::reference {

/// What may stand as one argument of a descriptor.
struct Parameter {
  enum class Kind {
    integer,    ///< From `min` to `max`.
    fraction,   ///< A real number, at least 0 and less than 1.
    descriptor  ///< Another descriptor, which the family's maker looks up.
  };

  std::string_view name;
  int min = 0;
  int max = 0;
  Kind kind = Kind::integer;
  std::optional<double> fallback;  ///< The value if it is left out, as only the last ones may be.
};

/// A parameter that is itself a descriptor.
constexpr Parameter nested_descriptor(std::string_view name) {
  return {.name = name, .kind = Parameter::Kind::descriptor};
}

/// How a family of descriptors is written. Checks, suggestions and the manual all read it.
struct Signature {
  std::string_view name;
  std::string_view alias;               ///< Another name for the same family, or empty.
  std::array<Parameter, 3> parameters;  ///< Those that are not needed have no name.
  std::string_view summary;
  std::string_view example;

  /// The parameters that have a name.
  std::span<const Parameter> used_parameters() const;

  /// "FEM_PK_DISCONTINUOUS(dimension, degree[, alpha])".
  std::string usage() const;
};

/// The arguments of a descriptor, which are as many, and in such ranges, as its signature asks.
class Arguments {
 public:
  /// Evaluates and checks them, or throws a located error. `parameters` must outlive the object.
  Arguments(Descriptor descriptor, const Signature& signature, const Parameters& parameters);

  int integer(int index) const { return static_cast<int>(numbers_[index]); }
  double fraction(int index) const { return numbers_[index]; }

  /// An argument as it is written. That of a nested descriptor is looked up with `parameters()`.
  const base::Text& text(int index) const { return descriptor_.arguments[index]; }
  const Parameters& parameters() const { return parameters_; }

  /// The descriptor's name, in capitals.
  const std::string& name() const { return descriptor_.name; }

  /// Where the whole descriptor stands.
  const base::Location& location() const { return descriptor_.location; }

  /// Throws a located error if the product of two shapes is no shape.
  void check_product(const Shape& first, const Shape& second) const;

 private:
  Descriptor descriptor_;
  const Parameters& parameters_;
  std::vector<double> numbers_;
};

/// The place in `signatures` of the one that `descriptor` names, or a located error that calls
/// what was expected a `noun`.
std::size_t find_signature(const Descriptor& descriptor, std::string_view noun,
                           const std::vector<const Signature*>& signatures);

/// The families of descriptors that name a `Thing`, one in each row. It never changes, so any
/// thread may use it.
template <class Thing>
struct Registry {
  struct Family {
    Signature signature;
    /// Returns an object that lives as long as the program (see `Store`), or throws.
    const Thing& (*make)(const Arguments& arguments);
  };

  std::string_view noun;  ///< What messages call a `Thing`.
  std::span<const Family> families;

  /// What a descriptor names, or a located error.
  const Thing& find(const base::Text& text, const Parameters& parameters) const {
    std::vector<const Signature*> signatures;
    signatures.reserve(families.size());
    for (const Family& family : families) {
      signatures.push_back(&family.signature);
    }
    Descriptor descriptor = parse_descriptor(text);
    const Family& family = families[find_signature(descriptor, noun, signatures)];
    return family.make(Arguments(std::move(descriptor), family.signature, parameters));
  }
};

}  // namespace ritz::reference
