# A hybridised method: cells talk only through a discontinuous field on all faces.
mesh:
  box: {cells: [2, 2, 1], shape: prism}
define:
  exact: sqr(X(1)) + X(1)*X(3) - 3*X(2)*X(3)
  across(q): Interpolate(q, neighbor_element)
  side(a, b, slope, test_slope): 100*a*b - slope*b - test_slope*a
  own: side(u - m, Test_u - Test_m, Grad_u.Normal, Grad_Test_u.Normal)
  other: side(across(u) - m, across(Test_u) - Test_m, across(Grad_u.Normal),
    across(Grad_Test_u.Normal))
fields:
  u: {degree: 2, continuous: false}
  m: {degree: 2, continuous: false, region: [inner_faces, boundary]}
terms:
  - Grad_u.Grad_Test_u + 2*Test_u
  - {form: own + other, region: inner_faces}
  - {form: own, region: boundary}
dirichlet:
  - {field: m, region: boundary, value: exact}
report:
  error: {l2_norm: u - exact}
  trace_error: {l2_norm: "[m - exact; Jump(m)]", region: inner_faces}
# Source of the answers: the solution lies in the space.
expect:
  error: {max: 1e-11}
  trace_error: {max: 1e-11}
