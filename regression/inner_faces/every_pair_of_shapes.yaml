# Interior penalty across hexahedra, prisms and tetrahedra whose nodes are listed in mixed orders.
mesh:
  nodes: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1], [1, 1, 1],
          [2, 0.5, 0], [2, 0.5, 1], [1.3, 0.5, 2], [2.2, 1.5, 1.5], [-1, 0, 0], [-1, 1, 0],
          [-1, 0, 1], [-1, 1, 1], [2, 1.5, 0], [2, 1.5, 1], [1, 0, -1], [1, 1, -1], [2, 0.5, -1]]
  cells:
    - {type: "GT_QK(3,1)", nodes: [[0, 1, 2, 3, 4, 5, 6, 7], [6, 4, 2, 0, 15, 14, 13, 12]]}
    - type: GT_PRISM(3,1)
      nodes: [[7, 5, 9, 3, 1, 8], [16, 3, 8, 17, 7, 9], [20, 18, 19, 8, 1, 3]]
    - {type: "GT_PK(3,1)", nodes: [[10, 9, 5, 7], [7, 11, 10, 9]]}
define:
  exact: sqr(X(1)) + X(1)*X(3) - 3*X(2)*X(3) + X(2)
fields:
  u: {degree: 2, continuous: false}
  w: {degree: 4}
terms:
  - Grad_u.Grad_Test_u + 2*Test_u
  - form: 200*Jump(u)*Jump(Test_u) - Average(Grad_u).Normal*Jump(Test_u)
      - Average(Grad_Test_u).Normal*Jump(u)
    region: inner_faces
  - (w - sin(X(1) + 2*X(2)*X(3)))*Test_w
dirichlet:
  - {field: u, region: boundary, value: exact, method: nitsche}
report:
  error: {l2_norm: u - exact}
  gaps: {l2_norm: "[Jump(X), Average(Normal)]", region: inner_faces}
  continuity: {l2_norm: Jump(w), region: inner_faces}
# Source of the answers: the solution lies in the space, and both cells see the same point.
expect:
  error: {max: 1e-10}
  gaps: {max: 1e-13}
  continuity: {max: 1e-12}
