# C1 and H(div) fields across the edge between a triangle and a parallelogram, with the automatic rule.
# Source: closed form. The targets of u and q lie in the spaces; the jumps of v and r must vanish.
mesh:
  nodes: [[0, 0], [1, 0], [0.2, 1], [1.2, 1], [2, 0.3], [0.6, 1.9]]
  cells:
    - {type: "GT_QK(2,1)", nodes: [[3, 1, 2, 0]]}
    - {type: "GT_PK(2,1)", nodes: [[1, 4, 3], [5, 3, 2]]}
define:
  cubic: X(1)^3 - 2*X(1)*X(2)^2
  rough: sin(3*X(1))*exp(X(2))
fields:
  u: {fem: [FEM_HCT_TRIANGLE, FEM_QUADC1_COMPOSITE]}
  v: {fem: [FEM_REDUCED_HCT_TRIANGLE, FEM_REDUCED_QUADC1_COMPOSITE]}
  q: {fem: [FEM_RT0(2), FEM_RT0Q(2)]}
  r: {fem: [FEM_RT0(2), FEM_RT0Q(2)]}
terms:
  - Hess_u:Hess_Test_u
  - (v - rough)*Test_v + (q - X).Test_q + (r - rough*X).Test_r
dirichlet:
  - {field: u, region: boundary, value: cubic, normal_derivative: Grad(cubic).Normal}
report:
  error: {l2_norm: "[u - cubic; Norm(q - X)]"}
  jumps: {l2_norm: "[Jump(v); Norm(Jump(Grad_v)); Jump(r).Normal]", region: inner_faces}
expect:
  error: {max: 1e-11}
  jumps: {max: 1e-11}
