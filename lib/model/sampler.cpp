#include "model/sampler.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "assembly/cutting.h"
#include "assembly/interpolation.h"
#include "assembly/operand.h"
#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "base/agreement.h"
#include "base/error.h"
#include "element/catalogue.h"
#include "language/check.h"
#include "language/complex.h"
#include "level_set/measure.h"
#include "mesh/regions.h"
#include "model/collapse_pyramids.h"
#include "model/domain.h"
#include "model/nodes.h"
#include "model/piecewise.h"
#include "model/probe.h"
#include "model/regional_data.h"
#include "model/valued.h"

namespace ritz::model {
namespace {

using language::Quantity;
using language::Symbol;

bool is_field_here(const Setup& setup, const Symbol& symbol) {
  return symbol.quantity == Quantity::value && symbol.side == language::sides::here &&
         !setup.variable(symbol.variable).is_global();
}

Domain whole(const std::shared_ptr<const mesh::Mesh>& mesh) {
  return with_parts({.mesh = mesh}, mesh::all_cells(*mesh));
}

/// Where the fields of an output live, and its data on faces.
std::vector<Domain> supports_of(Setup& setup, const assembly::Expressions& output) {
  const std::vector<Symbol> symbols = assembly::symbols_with_maps(setup.environment, output);
  std::vector<Domain> supports = faces_of_data(setup, symbols);
  for (const Symbol& symbol : symbols) {
    if (is_field_here(setup, symbol)) {
      supports.push_back(setup.problem.fields[symbol.variable].domain);
    }
  }
  return supports;
}

/// `domain`, and the parts on which the fields of an output live.
Domain with_fields_of(Setup& setup, Domain domain, const assembly::Expressions& output) {
  for (const Domain& support : supports_of(setup, output)) {
    if (support.mesh != domain.mesh) {
      throw base::input_error(output.location, "this output mixes fields of different meshes",
                              "reach those of the other mesh with Interpolate");
    }
    mesh::Region parts;
    std::ranges::set_union(*domain.parts, *support.parts, std::back_inserter(parts));
    domain = with_parts(domain, std::move(parts));
  }
  return domain;
}

/// Numbers the points that a grid's cells use from 0, and returns their former numbers.
std::vector<std::int32_t> renumber_points(Grid& grid, std::int32_t num_nodes) {
  std::vector<std::int32_t> numbers(num_nodes, -1);
  std::vector<std::int32_t> nodes;
  for (Grid::Block& block : grid.blocks) {
    for (std::int32_t& point : block.points) {
      if (numbers[point] < 0) {
        numbers[point] = static_cast<std::int32_t>(nodes.size());
        nodes.push_back(point);
      }
      point = numbers[point];
    }
  }
  return nodes;
}

/// Samples the items of a patch that have the fields which `expressions` use.
void sample_where_defined(Setup& setup, const assembly::Patch& patch,
                          const assembly::Expressions& expressions,
                          const assembly::PointVisitor& visit) {
  const assembly::View& view = patch.views.front();
  const auto is_defined = where_valued(setup, *view.mesh, expressions);
  std::vector<std::int64_t> keys(patch.num_items());
  const std::vector<Symbol> symbols = assembly::symbols_with_maps(setup.environment, expressions);
  for (std::size_t item = 0; item < keys.size(); ++item) {
    const bool is_in_void =
        patch.num_points() == 1 && !is_within_level_sets(setup, patch, item, symbols);
    keys[item] = is_defined(view.part(item)) && !is_in_void ? 1 : 0;
  }
  if (auto defined = assembly::split(patch, keys).extract(1)) {
    assembly::sample(setup.environment, std::move(defined.mapped()), expressions, visit);
  }
}

}  // namespace

Sampler::Sampler(Setup& setup) : setup_(setup), projected_(setup) {
  const base::Stopwatch stopwatch(setup.journal, base::Phase::compile);
  const Problem& problem = setup.problem;
  for (std::size_t mesh = 0; mesh < problem.meshes.size(); ++mesh) {
    pictures_.push_back({{problem.mesh_names[mesh], problem.meshes[mesh]->dimension()},
                         {.mesh = problem.meshes[mesh]}});
  }
  for (const OutputField& field : problem.outputs) {
    Picture& picture = pictures_[mesh_of(field.formula)];
    add_outputs(field, picture);
  }
  for (Picture& picture : pictures_) {
    cut_out_voids(picture);
  }
  for (const Slice& slice : problem.slices) {
    add_slice(slice);
  }
  for (const Line& line : problem.lines) {
    Probes probes = locate_points(setup, whole(problem.meshes.front()), {}, line.points);
    if (std::ranges::all_of(probes.misses, &std::optional<double>::has_value)) {
      throw base::input_error(line.location,
                              fmt::format("no point of the line '{}' is in the mesh", line.name));
    }
    line_patches_.push_back(std::move(probes.patches));
  }
  for (Picture& picture : pictures_) {
    check_defined(picture);
  }
}

/// The picture's domain grows to hold the output's fields.
std::pair<language::Parts, language::Setting> Sampler::check_output(
    const language::Formula& formula, Picture& picture) {
  if (!picture.domain.parts) {
    picture.domain = whole(picture.domain.mesh);
  }
  language::Setting setting = setting_of(picture.domain);
  language::Parts value = language::check_parts(setup_.context(), formula, setting);
  picture.domain =
      with_fields_of(setup_, picture.domain, {value.entries(), setting, formula.location});
  // On the bars and shells that its fields have brought in, gradients are tangential.
  if (const language::Setting wider = setting_of(picture.domain);
      wider.geometry.cell_dimension != setting.geometry.cell_dimension) {
    setting = wider;
    value = language::check_parts(setup_.context(), formula, setting);
  }
  return {std::move(value), setting};
}

Sampler::Output Sampler::make_output(std::string name, language::Tensor value,
                                     const language::Setting& setting,
                                     const base::Location& location) {
  Output output = {
      std::move(name), value.extents, {std::move(value.entries), setting, location, false}};
  projected_.take_over(output.expressions);
  output.symbols = assembly::symbols_with_maps(setup_.environment, output.expressions);
  return output;
}

void Sampler::add_outputs(const OutputField& field, Picture& picture) {
  const auto [value, setting] = check_output(field.formula, picture);
  const auto add = [&](const char* suffix, std::vector<language::Scalar> entries) {
    const std::string name = field.name + suffix;
    if (std::ranges::count(picture.outputs, name, &Output::name) > 0) {
      throw base::input_error(field.formula.location,
                              fmt::format("two outputs would be named '{}'", name),
                              "a complex output NAME is written as NAME_re, NAME_im and NAME_abs");
    }
    picture.outputs.push_back(make_output(name, {value.real.extents, std::move(entries)}, setting,
                                          field.formula.location));
  };
  if (!value.is_complex()) {
    add("", value.real.entries);
    return;
  }
  std::vector<language::Scalar> moduli(value.imaginary.size());
  for (std::size_t i = 0; i < moduli.size(); ++i) {
    moduli[i] = language::modulus({value.real.entries[i], value.imaginary[i]});
  }
  add("_re", value.real.entries);
  add("_im", value.imaginary);
  add("_abs", std::move(moduli));
}

void Sampler::cut_out_voids(Picture& picture) const {
  std::vector<level_set::SharedSelection> supports;
  for (const Output& output : picture.outputs) {
    for (const Symbol& symbol : output.symbols) {
      const level_set::SharedSelection support = setup_.environment.support_of(symbol);
      if (is_field_here(setup_, symbol) &&
          (support || setup_.variable(symbol.variable).has_test()) &&
          !level_set::has_surface(support) && std::ranges::count(supports, support) == 0) {
        supports.push_back(support);
      }
    }
  }
  if (std::ranges::any_of(supports, [](const auto& support) { return support != nullptr; })) {
    picture.domain.selection = combine(level_set::Selection::Kind::unite, std::move(supports));
  }
}

void Sampler::add_slice(const Slice& slice) {
  const auto& meshes = setup_.problem.meshes;
  const std::size_t mesh = slice.faces
                               ? std::ranges::find(meshes, slice.faces->mesh) - meshes.begin()
                               : mesh_of(*slice.level);
  Picture picture = pictures_[mesh];
  picture.heading.role = Grid::Role::slice;
  picture.heading.name = slice.name;
  picture.heading.levels = slice.levels;
  if (slice.faces) {
    picture.domain = *slice.faces;
  } else {
    const auto [value, setting] = check_output(*slice.level, picture);
    const Output& level = picture.outputs.emplace_back(
        make_output(slice.name, value.real, setting, slice.level->location));
    if (value.is_complex()) {
      throw base::input_error(slice.level->location,
                              "an isovalue needs a real value, but this is complex",
                              "take its `Real`, `Imag`, `abs` or `Arg`");
    }
    if (!level.extents.empty()) {
      throw base::input_error(slice.level->location,
                              fmt::format("an isovalue needs a scalar, but this is {}",
                                          language::describe(level.extents)),
                              "take a component, or its Norm");
    }
  }
  pictures_.push_back(std::move(picture));
}

std::size_t Sampler::mesh_of(const language::Formula& formula) {
  // What a formula means depends on the mesh's dimension, so it is tried on each.
  const auto& meshes = setup_.problem.meshes;
  for (std::size_t index = 0; index < meshes.size() && meshes.size() > 1; ++index) {
    const language::Setting setting = setting_of(whole(meshes[index]));
    std::vector<Symbol> symbols;
    try {
      const language::Parts value = language::check_parts(setup_.context(), formula, setting);
      symbols = assembly::symbols_with_maps(setup_.environment, {value.entries(), setting});
    } catch (const base::Error&) {
      continue;  // If it fits no mesh, checking it on the main one says why.
    }
    if (std::ranges::all_of(symbols, [&](const Symbol& symbol) {
          return !is_field_here(setup_, symbol) ||
                 setup_.problem.fields[symbol.variable].domain.mesh == meshes[index];
        })) {
      return index;
    }
  }
  return 0;
}

bool Sampler::is_continuous(const Picture& picture, const Symbol& symbol) const {
  if (assembly::order(symbol.derivative) > 0 || symbol.side != language::sides::here ||
      symbol.projection != language::Projection::none) {
    return false;
  }
  if (!is_field_here(setup_, symbol)) {
    return symbol.quantity == Quantity::value || symbol.quantity == Quantity::position ||
           symbol.quantity == Quantity::uniform;
  }
  const auto is_whole_and_joined = [](const space::Space::Block& block) {
    const element::Continuity continuity = block.element->continuity();
    return (continuity == element::Continuity::h1 || continuity == element::Continuity::c1) &&
           block.element->pieces().empty() && block.entity == block.element->shape().interior();
  };
  return std::ranges::all_of(setup_.environment.fields[symbol.variable].space->blocks(),
                             is_whole_and_joined) &&
         *setup_.problem.fields[symbol.variable].domain.parts == *picture.domain.parts;
}

int Sampler::degree_of(const Picture& picture) const {
  int degree = 1;
  for (const element::Element* type : picture.domain.mesh->cells().types) {
    degree = std::max(degree, type->degree());
    for (const Output& output : picture.outputs) {
      degree = std::max(degree, setup_.field_degree(output.symbols, type->shape()));
    }
  }
  return degree;
}

Grid Sampler::sample_picture(Picture& picture) {
  Grid grid = picture.heading;
  // Faces are cells of their own.
  bool has_jumps = grid.role == Grid::Role::slice && grid.levels.empty();
  for (const Output& output : picture.outputs) {
    grid.fields.push_back({output.name, output.extents});
    for (const Symbol& symbol : output.symbols) {
      has_jumps = has_jumps || !is_continuous(picture, symbol);
    }
    has_jumps = has_jumps || assembly::is_divided(setup_.environment, output.symbols);
  }
  if (setup_.ranks().any(has_jumps)) {
    sample_apart(picture, grid);
  } else {
    sample_shared(picture, grid);
  }
  return grid;
}

void Sampler::check_defined(Picture& picture) {
  bool may_lack = false;
  for (const Output& output : picture.outputs) {
    if (setup_.has_moving_points(output.expressions)) {
      return;
    }
    may_lack = may_lack || std::ranges::any_of(output.symbols, [](const Symbol& symbol) {
                 return symbol.quantity == Quantity::piece || symbol.side != language::sides::here;
               });
  }
  if (may_lack) {
    sample_picture(picture);
  }
}

void Sampler::warn_not_finite(const Picture& picture, Output& output) {
  if (std::exchange(output.was_not_finite, true)) {
    return;
  }
  Picture strict = {picture.heading, picture.domain, {output}};
  strict.outputs.front().expressions.must_be_finite = true;
  strict.outputs.front().expressions.location = {};
  const std::optional<base::Error> cause =
      base::find_common_error(setup_.ranks(), [&] { sample_picture(strict); });
  setup_.journal.warn(output.expressions.location,
                      fmt::format("the output '{}' is not finite at some points{}", output.name,
                                  cause ? ": " + cause->summary() : ""));
}

std::vector<Grid> Sampler::sample() {
  const base::Stopwatch stopwatch(setup_.journal, base::Phase::output);
  projected_.refresh();
  std::vector<Grid> grids;
  for (Picture& picture : pictures_) {
    if (picture.outputs.empty() && picture.heading.role == Grid::Role::solution) {
      continue;
    }
    Grid& grid = grids.emplace_back(sample_picture(picture));
    collapse_pyramids(grid);
    for (std::size_t i = 0; i < grid.fields.size(); ++i) {
      const auto is_finite = [](double value) { return std::isfinite(value); };
      if (setup_.ranks().any(!std::ranges::all_of(grid.fields[i].values, is_finite))) {
        warn_not_finite(picture, picture.outputs[i]);
      }
    }
  }
  for (std::size_t line = 0; line < line_patches_.size(); ++line) {
    grids.push_back(sample_line(setup_.problem.lines[line], line_patches_[line]));
  }
  return grids;
}

Grid Sampler::sample_line(const Line& line, std::span<const assembly::Patch> patches) {
  Grid grid = pictures_.front().heading;
  grid.role = Grid::Role::line;
  grid.name = line.name;
  grid.coordinates = line.points;
  const std::size_t count = line.points.size() / grid.dimension;
  for (const Output& output : pictures_.front().outputs) {
    const std::size_t width = output.expressions.roots.size();
    std::vector<double> values(count * width);
    std::vector<double> is_found(count);
    for (const assembly::Patch& patch : patches) {
      sample_where_defined(setup_, patch, output.expressions, [&](std::size_t point, auto there) {
        std::ranges::copy(there, base::row(values, point, width).begin());
        is_found[point] = 1;
      });
    }
    setup_.ranks().sum(values);
    setup_.ranks().sum(is_found);
    for (std::size_t entry = 0; entry < values.size(); ++entry) {
      values[entry] = is_found[entry / width] > 0 ? values[entry] : std::nan("");
    }
    grid.fields.push_back({output.name, output.extents, std::move(values)});
  }
  return grid;
}

Sampler::Lattice Sampler::make_lattice(const Picture& picture) {
  const mesh::Mesh& mesh = *picture.domain.mesh;
  const int degree = degree_of(picture);
  const auto space = std::make_shared<space::Space>(
      picture.domain.mesh, *picture.domain.parts,
      [&](const reference::Shape& shape) -> auto& {
        return element::transformation(shape, degree);
      },
      base::Location{});
  Lattice lattice = {.space = space};
  for (const space::Space::Block& block : space->blocks()) {
    const auto num_owned =
        std::ranges::lower_bound(block.cells, mesh.halo().num_owned()) - block.cells.begin();
    const auto nodes = std::span(block.nodes).first(num_owned * block.functions.size());
    lattice.grid.blocks.push_back({block.element, {nodes.begin(), nodes.end()}});
  }
  lattice.nodes = renumber_points(lattice.grid, space->halo().num_local());
  lattice.grid.coordinates =
      sample_lattice(lattice, {position(setup_.context(), mesh.dimension())});
  return lattice;
}

std::vector<double> Sampler::sample_lattice(const Lattice& lattice,
                                            const assembly::Expressions& expressions) {
  space::Field field = {lattice.space, static_cast<int>(expressions.roots.size())};
  assembly::interpolate(setup_.environment, expressions, field);
  std::vector<double> values;
  values.reserve(lattice.nodes.size() * field.num_components);
  for (const std::int32_t node : lattice.nodes) {
    std::ranges::copy(base::row(field.values, node, field.num_components),
                      std::back_inserter(values));
  }
  return values;
}

void Sampler::sample_shared(Picture& picture, Grid& grid) {
  Lattice lattice = picture.lattice ? *picture.lattice : make_lattice(picture);
  if (std::exchange(picture.was_sampled, true) && !picture.lattice) {
    picture.lattice = lattice;
  }
  for (std::size_t i = 0; i < grid.fields.size(); ++i) {
    grid.fields[i].values = sample_lattice(lattice, picture.outputs[i].expressions);
  }
  grid.blocks = std::move(lattice.grid.blocks);
  grid.coordinates = std::move(lattice.grid.coordinates);
}

void Sampler::sample_apart(const Picture& picture, Grid& grid) {
  const mesh::Mesh& mesh = *picture.domain.mesh;
  const int degree = degree_of(picture);
  std::vector<Symbol> symbols;
  for (const Output& output : picture.outputs) {
    symbols.insert(symbols.end(), output.symbols.begin(), output.symbols.end());
  }
  const auto add_block = [&](const element::Element& type, const assembly::Patch& patch) {
    std::vector<std::int32_t> points(patch.num_items() * patch.num_points());
    std::iota(points.begin(), points.end(), grid.coordinates.size() / grid.dimension);
    grid.blocks.push_back({&type, std::move(points)});
    add_cells(picture, patch, grid);
  };
  int piece_degree = degree;
  for (const LevelFunction& function : setup_.problem.level_functions) {
    piece_degree = std::max(piece_degree, setup_.problem.fields[function.variable].degree);
  }
  const auto type_of_piece = [&](int dimension) -> const element::Element& {
    return element::transformation(reference::simplex(dimension), piece_degree);
  };
  const bool is_divided = assembly::is_divided(setup_.environment, symbols);
  assembly::CutParts cut = assembly::cut_parts(
      setup_.environment, mesh, *picture.domain.parts, picture.domain.selection,
      is_divided ? std::span(symbols) : std::span<Symbol>(),
      [&](const assembly::Fragment& fragment) {
        const element::Element& type = type_of_piece(fragment.simplex.type->shape().dimension);
        return nodes_on(fragment.simplex, type, fragment.singular);
      });
  for (const assembly::Patch& patch : cut.fragments) {
    const assembly::View& view = patch.views.front();
    add_block(type_of_piece(view.shape().entity_dimension(view.entity)), patch);
  }
  cut.whole.insert(cut.whole.end(), cut.enriched.begin(), cut.enriched.end());
  for (auto& [kind, patch] : assembly::sort_into_patches(mesh, cut.whole)) {
    const std::vector<element::Piece> pieces =
        pieces_for(setup_, symbols, patch.views.front().shape(), kind.entity);
    for (const element::Piece& piece : pieces) {
      const element::Element& type = element::transformation(*piece.shape, degree);
      assembly::set_rule(patch, nodes_on_piece(type, piece, pieces.size()));
      add_block(type, patch);
    }
  }
}

void Sampler::add_cells(const Picture& picture, const assembly::Patch& cells, Grid& grid) {
  const auto append = [&](const assembly::Expressions& expressions, std::vector<double>& values) {
    const std::size_t first = values.size();
    values.resize(first + cells.num_items() * cells.num_points() * expressions.roots.size());
    sample_where_defined(setup_, cells, expressions, [&](std::size_t point, auto there) {
      std::ranges::copy(there, &values[first + point * there.size()]);
    });
  };
  append({position(setup_.context(), grid.dimension)}, grid.coordinates);
  for (std::size_t i = 0; i < grid.fields.size(); ++i) {
    append(picture.outputs[i].expressions, grid.fields[i].values);
  }
}

}  // namespace ritz::model
