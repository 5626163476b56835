# The weak methods on discontinuous fields, with cells that have two faces on the boundary.
mesh:
  box: {cells: [3, 2], shape: triangle}
define:
  exact: sqr(X(1)) - X(1)*X(2) + 2*sqr(X(2))
  cell(u): Grad_u.Grad_Test_u + 6*Test_u
  face(u): 90*Jump(u)*Jump(Test_u) - Average(Grad_u).Normal*Jump(Test_u)
    - Average(Grad_Test_u).Normal*Jump(u)
fields:
  a: {degree: 2, continuous: false}
  b: {degree: 2, continuous: false}
  c: {degree: 2, continuous: false}
terms:
  - cell(a) + cell(b) + cell(c)
  - {form: face(a) + face(b) + face(c), region: inner_faces}
dirichlet:
  - {field: a, region: boundary, value: exact, method: multiplier}
  - {field: b, region: boundary, value: exact, method: penalty}
  - {field: c, region: boundary, value: exact, method: nitsche}
report:
  multiplier: {l2_norm: a - exact}
  penalty: {l2_norm: b - exact}
  nitsche: {l2_norm: c - exact}
  total: {reaction: a, region: boundary}
  right: {reaction: c, region: xmax}
# Source of the answers: the solution lies in the space, and a reaction is its outward slope's integral.
expect:
  multiplier: {max: 1e-11}
  penalty: {max: 1e-7}
  nitsche: {max: 1e-11}
  total: {value: 6, atol: 1e-10}
  right: {value: 1.5, atol: 1e-10}
