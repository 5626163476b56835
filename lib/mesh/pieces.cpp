#include "mesh/pieces.h"

#include <algorithm>
#include <string>
#include <type_traits>
#include <unordered_map>

#include "element/catalogue.h"

namespace ritz::mesh {
namespace {

template <class T>
std::vector<T> gather(const std::vector<T>& values, std::span<const std::int32_t> indices) {
  std::vector<T> chosen(indices.size());
  std::ranges::transform(indices, chosen.begin(), [&](std::int32_t i) { return values[i]; });
  return chosen;
}

template <class List, class Items>
void append(List& list, const Items& items) {
  list.insert(list.end(), items.begin(), items.end());
}

using NodesById = std::unordered_map<std::int64_t, std::int32_t>;

/// For the id of each vertex of `pieces`, its node in `cells`, or -1.
NodesById find_vertices(const Cells& cells, std::span<const Cells> pieces) {
  NodesById nodes;
  for (const Cells& piece : pieces) {
    const std::vector<bool> is_vertex = piece.vertex_flags();
    for (std::int32_t node = 0; node < piece.num_nodes(); ++node) {
      if (is_vertex[node]) {
        nodes.try_emplace(piece.node_ids[node], -1);
      }
    }
  }
  const std::vector<bool> is_vertex = cells.vertex_flags();
  for (std::int32_t node = 0; node < cells.num_nodes(); ++node) {
    const auto found = is_vertex[node] ? nodes.find(cells.node_ids[node]) : nodes.end();
    if (found != nodes.end()) {
      found->second = node;
    }
  }
  return nodes;
}

/// Adds the nodes of `piece` that `cells` lacks, and returns where each one now is.
std::vector<std::int32_t> join_nodes(Cells& cells, const Cells& piece, NodesById& vertices) {
  const std::vector<bool> is_vertex = piece.vertex_flags();
  std::vector<std::int32_t> joined(piece.num_nodes(), -1);
  for (std::int32_t node = 0; node < piece.num_nodes(); ++node) {
    std::int32_t& index = is_vertex[node] ? vertices[piece.node_ids[node]] : joined[node];
    if (index < 0) {
      index = cells.add_node(base::row(piece.coordinates, node, piece.dimension));
      cells.node_ids.back() = piece.node_ids[node];
    }
    joined[node] = index;
  }
  return joined;
}

/// Appends plain values, and strings and vectors of them, to a list of bytes.
struct Writer {
  std::vector<std::byte> bytes;

  template <class T>
  void transfer(const T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      append(bytes, std::as_bytes(std::span(&value, 1)));
    } else {
      transfer(value.size());
      append(bytes, std::as_bytes(std::span(value)));
    }
  }
};

/// Reads what a `Writer` wrote.
struct Reader {
  std::span<const std::byte> bytes;

  template <class T>
  void transfer(T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      fill(std::as_writable_bytes(std::span(&value, 1)));
    } else {
      value.resize(read<std::size_t>());
      fill(std::as_writable_bytes(std::span(value)));
    }
  }

  template <class T>
  T read() {
    T value{};
    transfer(value);
    return value;
  }

  void fill(std::span<std::byte> target) {
    std::ranges::copy(bytes.first(target.size()), target.begin());
    bytes = bytes.subspan(target.size());
  }
};

/// Writes or reads all of a piece but its types and the number of its groups.
template <class Stream, class Piece>
void transfer_lists(Stream& stream, Piece& piece) {
  stream.transfer(piece.dimension);
  stream.transfer(piece.coordinates);
  stream.transfer(piece.node_ids);
  stream.transfer(piece.cell_types);
  stream.transfer(piece.offsets);
  stream.transfer(piece.nodes);
  stream.transfer(piece.cell_ids);
  stream.transfer(piece.labels);
  for (auto& group : piece.groups) {
    stream.transfer(group.name);
    stream.transfer(group.number);
    stream.transfer(group.dimension);
    stream.transfer(group.parts);
  }
}

}  // namespace

Cutter::Cutter(const Cells& cells) : cells_(cells), new_nodes_(cells.num_nodes(), -1) {
  memberships_ = sort_into_buckets<Membership>(cells.num_cells(), [&](const auto& emit) {
    for (std::int32_t group = 0; group < std::ssize(cells.groups); ++group) {
      for (const Part part : cells.groups[group].parts) {
        emit(part.cell, Membership{group, part.entity});
      }
    }
  });
}

Cells Cutter::cut(std::span<const std::int32_t> chosen) {
  Cells piece{.dimension = cells_.dimension,
              .types = cells_.types,
              .cell_types = gather(cells_.cell_types, chosen),
              .cell_ids = gather(cells_.cell_ids, chosen)};
  if (!cells_.labels.empty()) {
    piece.labels = gather(cells_.labels, chosen);
  }
  copy_nodes(chosen, piece);
  copy_groups(chosen, piece);
  return piece;
}

void Cutter::copy_nodes(std::span<const std::int32_t> chosen, Cells& piece) {
  piece.offsets.reserve(chosen.size() + 1);
  for (const std::int32_t cell : chosen) {
    piece.offsets.push_back(piece.offsets.back() + std::ssize(cells_.nodes_of(cell)));
  }
  piece.nodes.resize(piece.offsets.back());
  std::vector<std::int32_t> used;
  auto next = piece.nodes.begin();
  for (const std::int32_t cell : chosen) {
    for (const std::int32_t node : cells_.nodes_of(cell)) {
      if (new_nodes_[node] < 0) {
        new_nodes_[node] = static_cast<std::int32_t>(used.size());
        used.push_back(node);
      }
      *next++ = new_nodes_[node];
    }
  }
  piece.node_ids = gather(cells_.node_ids, used);
  piece.coordinates.reserve(used.size() * piece.dimension);
  for (const std::int32_t node : used) {
    append(piece.coordinates, base::row(cells_.coordinates, node, piece.dimension));
    new_nodes_[node] = -1;
  }
}

void Cutter::copy_groups(std::span<const std::int32_t> chosen, Cells& piece) const {
  for (const Group& group : cells_.groups) {
    piece.groups.push_back({group.name, group.number, group.dimension});
  }
  for (std::int32_t cell = 0; cell < std::ssize(chosen); ++cell) {
    for (const Membership membership : memberships_.of(chosen[cell])) {
      piece.groups[membership.group].parts.push_back({cell, membership.entity});
    }
  }
}

void join(Cells& cells, std::span<const Cells> pieces) {
  if (pieces.empty()) {
    return;
  }
  NodesById vertices = find_vertices(cells, pieces);
  for (const Cells& piece : pieces) {
    for (std::size_t group = 0; group < piece.groups.size(); ++group) {
      for (const Part part : piece.groups[group].parts) {
        cells.groups[group].parts.push_back({cells.num_cells() + part.cell, part.entity});
      }
    }
    append(cells.nodes, gather(join_nodes(cells, piece, vertices), piece.nodes));
    for (std::int32_t cell = 0; cell < piece.num_cells(); ++cell) {
      cells.offsets.push_back(cells.offsets.back() + std::ssize(piece.nodes_of(cell)));
    }
    append(cells.cell_types, piece.cell_types);
    append(cells.cell_ids, piece.cell_ids);
    append(cells.labels, piece.labels);
  }
}

std::vector<std::byte> pack(const Cells& piece) {
  Writer writer;
  writer.transfer(piece.types.size());
  for (const element::Element* type : piece.types) {
    writer.transfer(type->name());
  }
  writer.transfer(piece.groups.size());
  transfer_lists(writer, piece);
  return std::move(writer.bytes);
}

Cells unpack(std::span<const std::byte> bytes) {
  Reader reader{bytes};
  Cells piece;
  piece.types.resize(reader.read<std::size_t>());
  for (const element::Element*& type : piece.types) {
    type = &element::find_transformation(base::Text(reader.read<std::string>()), {});
  }
  piece.groups.resize(reader.read<std::size_t>());
  transfer_lists(reader, piece);
  return piece;
}

}  // namespace ritz::mesh
