# -div((1 + x) grad u) = f with a cubic solution, every term integrated exactly.
mesh:
  box: {cells: [2, 2, 2], shape: prism}
  transform: "[X(1) + 0.2*X(2); X(2); X(3)]"
define:
  exact: X(1)^2*X(2) + X(3)^3
fields:
  u: {degree: 3}
integration: IM_EXACT_PRISM(3)
terms:
  - (1 + X(1))*Grad_u.Grad_Test_u + (2*X(1)*X(2) + (1 + X(1))*(2*X(2) + 6*X(3)))*Test_u
dirichlet:
  - {field: u, region: boundary, value: exact}
report:
  error: {l2_norm: u - exact}
  on_faces: {integral: X(3)^31, region: ymin}
# Closed form: the solution lies in the space.
expect:
  error: {value: 0, atol: 1e-12}
  on_faces: {value: 1/32, rtol: 1e-12}
