# Values held on a vertex, an edge and a block of cells, by each method that allows it.
mesh:
  nodes: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]]
  cells:
    - {type: "GT_PK(3,1)", nodes: [[0, 1, 2, 3]], region: first}
    - {type: "GT_PK(3,1)", nodes: [[4, 1, 3, 2]]}
    - {type: "GT_PK(1,1)", nodes: [[1, 2]], region: wire}
regions:
  tip: {point: [1, 1, 1]}
define:
  heat(u): Grad_u.Grad_Test_u - Test_u
fields:
  a: {degree: 2}
  b: {degree: 2}
  c: {degree: 2}
  d: {degree: 2}
  e: {degree: 2}
  f: {degree: 2}
  g: {degree: 2}
  h: {degree: 2}
terms:
  - heat(a) + heat(b) + heat(c) + heat(d) + heat(e) + heat(f) + heat(g) + heat(h)
dirichlet:
  - {field: a, region: tip, value: 2}
  - {field: b, region: tip, value: 2, method: multiplier}
  - {field: c, region: tip, value: 2, method: penalty}
  - {field: d, region: wire, value: X(1)}
  - {field: e, region: wire, value: X(1), method: multiplier}
  - {field: f, region: wire, value: X(1), method: penalty}
  - {field: g, region: first, value: X(1)}
  - {field: h, region: first, value: X(1), method: multiplier}
report:
  multipliers: {l2_norm: "[b - a; e - d; h - g]"}
  penalties: {l2_norm: "[c - a; f - d]"}
  at_tip: {reaction: b, region: tip}
  on_wire: {reaction: e, region: wire}
# Source of the answers: the methods agree, and a support carries the load, which is the volume.
expect:
  multipliers: {max: 1e-11}
  penalties: {max: 1e-7}
  at_tip: {value: -0.5, atol: 1e-11}
  on_wire: {value: -0.5, atol: 1e-11}
