# Degree 10 on triangles beside quadrilaterals, with a multiplier of the same degree.
mesh:
  nodes: [[0, 0], [1, 0], [0, 1], [1, 1], [2, 0], [2, 1]]
  cells:
    - {type: "GT_QK(2,1)", nodes: [[3, 2, 1, 0]]}
    - {type: "GT_PK(2,1)", nodes: [[1, 4, 3], [5, 4, 3]]}
define:
  exact: exp(X(1))*cos(X(2))
fields:
  u: {degree: 10}
terms:
  - Grad_u.Grad_Test_u
dirichlet:
  - {field: u, region: boundary, value: exact, method: multiplier}
report:
  error: {l2_norm: u - exact}
# Source of the answers: the solution is harmonic, and its Taylor remainder is below 1e-9.
expect:
  error: {max: 1e-9}
