#include "language/scope.h"

namespace ritz::language {

Formula::Formula(base::Text expression) : text(std::move(expression)), location(text.location()) {}

Formula::Formula(std::vector<Formula> list, base::Location place)
    : items(std::move(list)), location(std::move(place)) {}

}  // namespace ritz::language
