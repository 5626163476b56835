#include "model/regional_data.h"

#include <fmt/core.h>
#include <algorithm>
#include <ranges>
#include "base/error.h"
#include "model/domain.h"

namespace ritz::model {

void assign_pieces(Setup& setup, std::size_t index) {
  const std::vector<Domain>& domains = setup.problem.piecewise[index].domains;
  const language::Piecewise& data = setup.context().scope().piecewise[index];
  assembly::Pieces& pieces = setup.environment.pieces.emplace_back();
  pieces.is_on_faces = data.is_on_faces;
  pieces.elsewhere = data.pieces.size() > domains.size() ? static_cast<int>(domains.size())
                                                         : assembly::Pieces::none;
  for (int piece = 0; piece < std::ssize(domains); ++piece) {
    const Domain& domain = domains[piece];
    const mesh::Mesh& mesh = *domain.mesh;
    if (domain.selection) {
      pieces.selected.push_back({piece, &mesh, as_selection(domain)});
    } else if (data.is_on_faces) {
      for (const mesh::Part part : *domain.parts) {
        pieces.by_face[{&mesh, part}] = piece;
      }
    } else {
      std::vector<int>& by_cell =
          pieces.by_cell.try_emplace(&mesh, mesh.cells().num_cells(), pieces.elsewhere)
              .first->second;
      for (const mesh::Part part : *domain.parts) {
        by_cell[part.cell] = piece;
      }
    }
  }
}

language::Scalar add_indicator(Setup& setup, const Domain& domain) {
  // Piece 0 is the domain, and piece 1 the default. No formula stands behind either.
  const std::size_t index = setup.problem.piecewise.size();
  setup.problem.piecewise.push_back({domain.location, {domain}});
  setup.context().own_scope().piecewise.push_back(
      {"the indicator of " + domain.name, std::vector<language::Formula>(2)});
  assign_pieces(setup, index);
  return 1 - setup.context().input(
                 {.quantity = language::Quantity::piece, .variable = static_cast<int>(index)});
}

void refuse_overlapping_pieces(const Setup& setup) {
  for (const PiecewiseDefinition& data : setup.problem.piecewise) {
    const auto is_cut = [](const Domain& domain) { return domain.selection != nullptr; };
    for (const Domain& cut : data.domains | std::views::filter(is_cut)) {
      for (const Domain& other : data.domains) {
        if (&other != &cut && other.mesh == cut.mesh &&
            setup.ranks().any(!held_parts(setup, intersect(cut, other)).empty())) {
          throw base::input_error(
              cut.location, fmt::format("the regions '{}' and '{}' overlap", other.name, cut.name),
              "take one from the other with 'difference', or use 'default'");
        }
      }
    }
  }
}

std::vector<Domain> faces_of_data(const Setup& setup, std::span<const language::Symbol> symbols) {
  std::vector<Domain> faces;
  for (const language::Symbol& symbol : symbols) {
    if (symbol.quantity == language::Quantity::piece && symbol.side == language::sides::here &&
        setup.environment.pieces[symbol.variable].is_on_faces) {
      const std::vector<Domain>& domains = setup.problem.piecewise[symbol.variable].domains;
      faces.insert(faces.end(), domains.begin(), domains.end());
    }
  }
  return faces;
}

}  // namespace ritz::model
