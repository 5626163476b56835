// What every row of the table of elements must do on a real mesh, whose cells are in any order.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <numeric>
#include <random>

#include "assembly/interpolation.h"
#include "base/decoding.h"
#include "base/tests/errors.h"
#include "deck/tests/from_text.h"
#include "element/catalogue.h"
#include "model/domain.h"
#include "model/model.h"

namespace ritz::deck {
namespace {

using element::Continuity;
using element::Element;
using reference::Shape;

const Element& find(std::string_view descriptor) {
  return element::find_element(base::Text(std::string(descriptor)), {});
}

/// The example of every row, and the other dimensions and degrees that have code of their own.
std::vector<const Element*> sample_elements() {
  std::vector<const Element*> elements;
  for (const auto& family : element::element_registry().families) {
    elements.push_back(&find(family.signature.example));
  }
  for (const char* name : {"FEM_HERMITE(1)", "FEM_HERMITE(3)", "FEM_RTK(1,1)", "FEM_RT0Q(3)",
                           "FEM_RTK(3,1)", "FEM_RTK(2,4)", "FEM_BDMK(3,2)", "FEM_NEDELEC(2)",
                           "FEM_NEDELEC(2,4)", "FEM_NEDELEC(3,3)"}) {
    elements.push_back(&find(name));
  }
  return elements;
}

/// The orders in which a cell may list its vertices: those that keep its edges.
std::vector<std::vector<int>> find_symmetries(const Shape& shape) {
  const std::span edges =
      std::span(shape.entities).subspan(shape.num_vertices(), shape.num_entities(1));
  bool is_edge[8][8] = {};
  for (const reference::Entity& edge : edges) {
    is_edge[edge.vertices[0]][edge.vertices[1]] = is_edge[edge.vertices[1]][edge.vertices[0]] =
        true;
  }
  std::vector<std::vector<int>> orders;
  std::vector<int> order(shape.num_vertices());
  std::iota(order.begin(), order.end(), 0);
  do {
    if (std::all_of(edges.begin(), edges.end(), [&](const reference::Entity& edge) {
          return is_edge[order[edge.vertices[0]]][order[edge.vertices[1]]];
        })) {
      orders.push_back(order);
    }
  } while (std::next_permutation(order.begin(), order.end()));
  return orders;
}

/// "[item(0), item(1), ...]".
std::string list(int count, const std::function<std::string(int)>& item) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    text += (i == 0 ? "" : ", ") + item(i);
  }
  return "[" + text + "]";
}

/// The unit box, cut `n` times along each axis, with random numbers for its nodes and a random
/// order for each cell's vertices.
std::string scrambled_box(const Shape& shape, int n) {
  static std::map<const Shape*, std::vector<std::vector<int>>> symmetries;
  if (!symmetries.contains(&shape)) {
    symmetries[&shape] = find_symmetries(shape);
  }
  base::Journal journal;
  const StandardInput input(
      fmt::format("mesh: {{box: {{cells: {}, shape: {}}}}}",
                  list(shape.dimension, [&](int) { return std::to_string(n); }), shape.name));
  const Deck box = read_deck({"-"}, {}, journal);
  const mesh::Cells& cells = box.problem.meshes.front()->cells();
  std::mt19937 random(5);
  std::vector<int> nodes(cells.num_nodes());
  std::iota(nodes.begin(), nodes.end(), 0);
  std::ranges::shuffle(nodes, random);
  const auto position = [&](int number) {
    return list(shape.dimension,
                [&](int axis) { return fmt::format("{}", cells.position(nodes[number])[axis]); });
  };
  const auto vertices = [&](int cell) {
    const std::vector<int>& order = symmetries[&shape][random() % symmetries[&shape].size()];
    return list(shape.num_vertices(), [&](int vertex) {
      return std::to_string(std::ranges::find(nodes, cells.vertex_node(cell, order[vertex])) -
                            nodes.begin());
    });
  };
  return fmt::format("mesh:\n  nodes: {}\n  cells: [{{type: '{}', nodes: {}}}]\n",
                     list(cells.num_nodes(), position), element::transformation(shape, 1).name(),
                     list(cells.num_cells(), vertices));
}

enum class Bend { affine, straight, curved };

/// Such a box, sheared so that no side follows an axis. Straight cells stay affine, though
/// simplices all differ. Curved ones are quadratic, if the element allows.
std::string distorted_box(const Element& element, int n, Bend bend) {
  const int dimension = element.shape().dimension;
  const bool is_curved =
      bend == Bend::curved && element.definition().demand != element::CellDemand::affine;
  const double warp =
      is_curved || (bend == Bend::straight && element.shape().is_simplex()) ? 0.1 : 0;
  const auto image = [&](int axis) {
    return fmt::format("X({0}) + 0.{0}*X({1}) + {2}*sqr(X({1}))", axis + 1,
                       (axis + 1) % dimension + 1, warp);
  };
  return scrambled_box(element.shape(), n) +
         fmt::format("  degree: {}\n  transform: {}\n", is_curved ? 2 : 1, list(dimension, image));
}

/// A function of a linear expression in X, in each of the element's components.
std::string sample_function(const Element& element,
                            const std::function<std::string(std::string)>& outer) {
  const auto component = [&](int c) {
    std::string linear = "0.5";
    for (int axis = 1; axis <= element.shape().dimension; ++axis) {
      linear += fmt::format(" + 0.{}*X({})", 1 + (axis + c) * (axis + 2 * c) % 7, axis);
    }
    return "'" + outer(linear) + "'";
  };
  return element.is_vector() ? list(element.shape().dimension, component) : component(0);
}

std::string polynomial(const Element& element, int degree) {
  return sample_function(element,
                         [&](const std::string& x) { return fmt::format("({})^{}", x, degree); });
}

/// A deck's model, without a solve.
struct Trial {
  explicit Trial(const std::string& text) : model(read(text).problem, {.solves = false}, journal) {}

  std::map<std::string, double> report() {
    std::map<std::string, double> values;
    for (const model::ReportedValue& entry : model.report.evaluate({})) {
      values[entry.name] = entry.value.values.front();
    }
    return values;
  }

  /// Gives the free unknowns values that follow no pattern, and the others what they then must
  /// have.
  void scramble() {
    const auto noise = [](std::int64_t unknown) {
      return std::sin(1 + 7.0 * static_cast<double>(unknown * unknown));
    };
    std::vector<double> state = model.equations.state();
    const std::int64_t first = world().offsets(std::ssize(state))[world().rank()];
    for (int i = 0; i < std::ssize(state); ++i) {
      state[i] = noise(first + i);
    }
    const space::Constraints& constraints = model.equations.constraints();
    for (std::size_t c = 0; c < constraints.rows.size(); ++c) {
      state[constraints.rows[c]] = constraints.offsets[c];
      for (int k = constraints.starts[c]; k < constraints.starts[c + 1]; ++k) {
        state[constraints.rows[c]] += constraints.weights[k] * noise(constraints.masters[k]);
      }
    }
    model.equations.set_state(state);
  }

  base::Journal journal;
  model::Model model;
};

std::string field_on(const Element& element) {
  return fmt::format("fields: {{u: {{fem: '{}'}}}}\n", element.name());
}

/// The L2 error of interpolating each of some functions.
std::vector<double> interpolation_errors(const Element& element, const std::string& mesh,
                                         const std::vector<std::string>& functions) {
  std::string macros = "define:\n";
  std::string data = "data:\n";
  std::string report = "report:\n";
  for (std::size_t i = 0; i < functions.size(); ++i) {
    macros += fmt::format("  f{}: {}\n", i, functions[i]);
    data += fmt::format("  u{0}: {{fem: '{1}', value: f{0}}}\n", i, element.name());
    report += fmt::format("  error{0}: {{l2_norm: u{0} - f{0}, integration: {1}}}\n", i,
                          2 * element.degree() + 2);
  }
  std::vector<double> errors;
  for (const auto& [name, error] :
       Trial(fmt::format("{}{}{}{}", mesh, macros, data, report)).report()) {
    errors.push_back(error);
  }
  return errors;
}

/// The degree up to which an element reproduces all polynomials on distorted cells. The manual's
/// table states it for every family, so that a change is seen.
int complete_degree(const Element& element) {
  static std::map<const Element*, int> known;
  if (!known.contains(&element)) {
    std::vector<std::string> polynomials;
    for (int degree = 0; degree <= element.degree(); ++degree) {
      polynomials.push_back(polynomial(element, degree));
    }
    const std::vector<double> errors =
        interpolation_errors(element, distorted_box(element, 2, Bend::straight), polynomials);
    const auto missed = std::ranges::find_if(errors, [](double error) { return !(error < 1e-11); });
    known[&element] = static_cast<int>(missed - errors.begin()) - 1;
  }
  return known[&element];
}

/// What the element keeps continuous, of a function `w`; empty if nothing.
std::string trace_of(const Element& element, const std::string& w) {
  switch (element.continuity()) {
    case Continuity::h1:
    case Continuity::c1:
      return w;
    case Continuity::h_div:
      return fmt::format("({}).Normal", w);
    case Continuity::h_curl:
      return fmt::format("({0}) - (({0}).Normal)*Normal", w);
    default:
      return "";
  }
}

TEST(EveryElement, IsDualToItsFunctionalsOnRealCells) {
  for (const Element* element : sample_elements()) {
    Trial trial(distorted_box(*element, 2, Bend::curved) + field_on(*element));
    trial.scramble();
    model::Setup& setup = trial.model.setup;
    assembly::Expressions itself = {.setting = setting_of(setup.problem.fields[0].domain)};
    for (int c = 0; c < base::num_entries(setup.variable(0).extents); ++c) {
      itself.roots.push_back(setup.context().input({.component = c}));
    }
    space::Field copy = setup.environment.fields[0];
    assembly::interpolate(setup.environment, itself, copy);
    EXPECT_THAT(copy.values,
                testing::Pointwise(testing::DoubleNear(1e-10), setup.environment.fields[0].values))
        << element->name();
  }
}

TEST(EveryElement, HasItsContinuityInEveryOrientation) {
  for (const Element* element : sample_elements()) {
    const std::string trace = trace_of(*element, "Jump(u)");
    if (trace.empty()) {
      continue;
    }
    const auto norm = [&](const std::string& jump) {
      return fmt::format("{{l2_norm: '{}', region: inner_faces, integration: 5}}", jump);
    };
    Trial trial(distorted_box(*element, 6 - element->shape().dimension, Bend::curved) +
                field_on(*element) +
                fmt::format("report: {{trace: {}, slope: {}}}", norm(trace), norm("Jump(Grad_u)")));
    trial.scramble();
    std::map<std::string, double> jumps = trial.report();
    EXPECT_LT(jumps["trace"], 1e-10) << element->name();
    EXPECT_EQ(jumps["slope"] < 1e-10, element->continuity() == Continuity::c1) << element->name();
  }
}

TEST(EveryElement, ReproducesItsPolynomialsAndConvergesAtTheirRate) {
  for (const Element* element : sample_elements()) {
    const int degree = complete_degree(*element);
    ASSERT_GE(degree, element->is_vector() ? element->degree() - 1 : std::min(element->degree(), 1))
        << element->name();
    const auto error_with = [&](int n) {
      const std::string smooth =
          sample_function(*element, [](const std::string& x) { return "exp(2*(" + x + "))"; });
      return interpolation_errors(*element, distorted_box(*element, n, Bend::straight),
                                  {smooth})[0];
    };
    EXPECT_GT(std::log2(error_with(2) / error_with(4)), degree + 0.7) << element->name();
  }
}

TEST(EveryElement, IsHeldInItsTraceAndNoMore) {
  for (const Element* element : sample_elements()) {
    const std::string trace = trace_of(*element, "u - g");
    for (const bool is_clamped : {false, true}) {
      if (trace.empty() || (is_clamped && element->continuity() != Continuity::c1)) {
        continue;
      }
      Trial trial(distorted_box(*element, 2, Bend::affine) + field_on(*element) +
                  fmt::format("define: {{g: {}}}\n"
                              "dirichlet: [{{field: u, region: boundary, value: g{}}}]\n"
                              "report:\n"
                              "  trace: {{l2_norm: '{}', region: boundary}}\n"
                              "  slope: {{l2_norm: (Grad_u - Grad(g)).Normal, region: boundary}}\n",
                              polynomial(*element, complete_degree(*element)),
                              is_clamped ? ", normal_derivative: Grad(g).Normal" : "", trace));
      trial.scramble();
      std::map<std::string, double> misfits = trial.report();
      EXPECT_LT(misfits["trace"], 1e-10) << element->name();
      EXPECT_EQ(misfits["slope"] < 1e-10, is_clamped) << element->name();
    }
  }
}

TEST(EveryElement, IsPeriodicInItsTrace) {
  for (const Element* element : sample_elements()) {
    const std::string trace = trace_of(*element, "u - Interpolate(u, across)");
    if (trace.empty()) {
      continue;
    }
    const std::string map = list(element->shape().dimension, [](int axis) {
      return axis == 0 ? "X(1) - 1" : fmt::format("X({})", axis + 1);
    });
    Trial trial(scrambled_box(element->shape(), 2) + field_on(*element) +
                fmt::format("regions: {{end: {{boundary: X(1) == 1}}}}\n"
                            "transformations: {{across: {{map: {0}}}}}\n"
                            "periodic: [{{field: u, region: end, map: {0}}}]\n"
                            "report: {{gap: {{l2_norm: '{1}', region: end, integration: 4}}}}\n",
                            map, trace));
    trial.scramble();
    EXPECT_LT(trial.report()["gap"], 1e-8) << element->name();
  }
}

TEST(EveryElement, IsInTheManual) {
  constexpr std::array continuities = {"none",
                                       "at its unknowns",
                                       "value",
                                       "value and gradient",
                                       "normal component",
                                       "tangential components"};
  std::string families = "| descriptor | element |\n| --- | --- |\n";
  std::string examples =
      "| example | cell | unknowns | continuous | rate |\n| --- | --- | --- | --- | --- |\n";
  for (const auto& [signature, make] : element::element_registry().families) {
    const Element& element = find(signature.example);
    families +=
        fmt::format("| `{}`{} | {} |\n", signature.usage(),
                    signature.alias.empty() ? "" : fmt::format(", also `{}`", signature.alias),
                    signature.summary);
    examples +=
        fmt::format("| `{}` | {} | {} | {} | {} |\n", signature.example, element.shape().name,
                    element.num_unknowns(), continuities[static_cast<int>(element.continuity())],
                    complete_degree(element) + 1);
  }
  const std::string path = RITZ_SOURCE_DIR "/docs/elements.md";
  std::string page = base::read_text_file(path, {});
  for (const std::string& table : {families, examples}) {
    const std::size_t begin = page.find(table.substr(0, table.find('\n')));
    page.replace(begin, page.find("\n\n", begin) + 1 - begin, table);
  }
  if (std::getenv("RITZ_UPDATE_DOCS") != nullptr) {
    std::ofstream(path) << page;
  }
  EXPECT_EQ(base::read_text_file(path, {}), page) << "run this test with RITZ_UPDATE_DOCS=1";
}

TEST(Elements, RefuseWhatTheyCannotDo) {
  const std::string triangles = "mesh: {box: {cells: [2, 2], shape: triangle}}\n";
  const auto held = [&](const std::string& fem, const std::string& keys) {
    return fmt::format(
        "{}fields: {{u: {{fem: '{}'}}}}\nregions: {{pin: {{point: [0, 0]}}}}\ndirichlet:\n- "
        "{{field: u, {}}}",
        triangles, fem, keys);
  };
  const std::string mixed =
      "mesh: {nodes: [[0, 0], [1, 0], [0, 1], [1, 1], [2, 0]], cells: [{type: 'GT_QK(2,1)', "
      "nodes: [[0, 1, 2, 3]]}, {type: 'GT_PK(2,1)', nodes: [[1, 4, 3]]}]}\n";
  const std::string argyris = "fields: {u: {fem: FEM_ARGYRIS}}";
  const std::vector<std::array<std::string, 3>> mistakes = {
      {"mesh: {box: {cells: [2, 2]}}\n" + argyris, "2:19", "FEM_QUADC1_COMPOSITE fits that shape"},
      {"mesh: {box: {cells: [2, 2]}}\nfields: {u: {fem: FEM_RT0(2)}}", "2:19", "FEM_RT0Q(2) fits"},
      {"mesh: {box: {cells: [2, 2]}}\nfields: {u: {fem: FEM_NEDELEC(2)}}", "2:19",
       "no element of its kind"},
      {"mesh: {box: {cells: [2, 2], shape: triangle}, degree: 2, transform: [X(1), X(2) + "
       "X(1)^2]}\n" +
           argyris,
       "2:10", "needs a triangle with straight sides"},
      {"mesh: {box: {cells: [2, 2], shape: triangle}, transform: [X(1), X(2), X(1)]}\n" + argyris,
       "2:10", "needs a mesh in 2 dimensions"},
      {"mesh: {box: {cells: [2, 2]}, transform: [X(1), X(2) + X(1)*X(2)]}\nfields: {u: {fem: "
       "FEM_QUADC1_COMPOSITE}}",
       "2:10", "needs a parallelogram"},
      {"mesh: {nodes: [[0, 0], [1, 0], [0, 1], [-1, 0]], cells: [{type: 'GT_PK(1,1)', nodes: [[0, "
       "1], [0, 2], [0, 3]]}]}\nfields: {u: {fem: FEM_HERMITE(1)}}",
       "2:10", "joins two cells across a face"},
      {triangles + "fields: {u: {fem: FEM_RT0(2), components: 3}}", "2:43",
       "a vector of 2 components"},
      {triangles + "fields: {u: {fem: [FEM_RT0(2), 'FEM_QK(2,1)']}}", "2:33",
       "differ in what is continuous"},
      {triangles + "fields: {u: {fem: FEM_ARGYRIS, region: xmin}}", "2:40",
       "needs a region of cells"},
      {triangles + "fields: {u: {fem: 'FEM_RTK(3,15)'}}", "2:20", "the limit is 1400"},
      {triangles + "fields: {u: {fem: 'FEM_PRODUCT(FEM_HERMITE(1),FEM_PK(1,1))'}}", "2:32",
       "cannot be a factor"},
      {triangles + argyris + "\nperiodic: [{field: u, region: xmax, map: '[1 - X(2); 0]'}]", "3:43",
       "no translation"},
      {mixed + "fields: {u: {fem: [FEM_MORLEY, 'FEM_QK(2,2)']}}", "2:10",
       "cannot be joined in one field"},
      {triangles + argyris + "\nterms: ['Elementary_transformation(u, P0_projection)*Test_u']",
       "3:10", "cannot be applied to FEM_ARGYRIS"},
      {held("FEM_RT0(2)", "region: xmin, component: 2"), "5:3", "only in its normal component"},
      {held("FEM_NEDELEC(2)", "region: xmin, direction: Normal"), "5:3", "only in its tangential"},
      {held("FEM_NEDELEC(2)", "region: all, method: penalty"), "5:22", "this method needs faces"},
      {held("FEM_RT0(2)", "region: pin"), "5:3", "would constrain nothing"},
      {held("FEM_MORLEY", "region: xmin, method: penalty"), "5:3", "no continuous trace"},
      {held("FEM_PK(2,2)", "region: xmin, normal_derivative: 0"), "5:47",
       "no unknown for a normal derivative"},
      {held("FEM_ARGYRIS", "region: pin, normal_derivative: 0"), "5:46", "needs faces"},
      {held("FEM_ARGYRIS", "region: xmin, normal_derivative: 0, method: nitsche"), "5:47",
       "cannot hold the normal derivative"},
      {triangles + "fields: {u: {fem: FEM_ARGYRIS, components: 2}}\ndirichlet: [{field: u, region: "
                   "xmax, direction: X}]",
       "3:49", "this direction turns"},
  };
  for (const auto& [text, place, wording] : mistakes) {
    EXPECT_THAT(
        base::error_of([&text = text] { Trial trial(text); }, world()),
        testing::AllOf(testing::HasSubstr(":" + place + ": error"), testing::HasSubstr(wording)));
  }
}

}  // namespace
}  // namespace ritz::deck
