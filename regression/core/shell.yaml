# Laplace-Beltrami on a curved surface in space.
mesh:
  box: {cells: [6, 6], shape: triangle}
  degree: 2
  transform: "[X(1); X(2); 0.5*X(1)*X(2) + 0.3*sqr(X(1))]"
fields:
  u: {degree: 2}
integration: 8
terms:
  - Grad_u.Grad_Test_u - X(3)*Test_u
  - {form: -Test_u, region: xmax}
dirichlet:
  - {field: u, region: xmin}
report:
  area: {integral: 1}
  total: {integral: u}
  rise: {integral: Grad_u(3)}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  area: {value: 1.191737650377391, atol: 1e-07}
  total: {value: 0.9474475355247426, atol: 9e-08}
  rise: {value: 0.7273614195324614, atol: 7e-08}
