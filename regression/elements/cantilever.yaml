# A beam of Hermite segments that point either way, along a slanted line in the plane.
# Source: closed form, w = L^4 / 8 at the tip under a uniform load, exact at the nodes.
mesh:
  nodes: [[0, 0], [0.6, 0.8], [0.9, 1.2], [1.8, 2.4]]
  cells: [{type: "GT_PK(1,1)", nodes: [[2, 1], [0, 1], [2, 3]]}]
regions:
  wall: {boundary: X(1) == 0}
fields:
  w: {fem: FEM_HERMITE(1)}
terms:
  - Hess_w:Hess_Test_w - Test_w
dirichlet:
  - {field: w, region: wall, value: 0, normal_derivative: -0.5}
report:
  tip: {value: w, at: [1.8, 2.4]}
  support: {reaction: w, region: wall}
expect:
  tip: {value: 81/8 + 1.5, rtol: 1e-12}
  support: {value: -3, rtol: 1e-12}
