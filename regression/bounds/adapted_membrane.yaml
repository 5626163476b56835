# A membrane under pressure meets a floor out to the radius a, on a mesh that is adapted to it.
# Source: closed form, u = (r^2 - a^2)/2 - a^2 log(r/a) beyond that.
parameters: {a: 0.5}
mesh:
  box: {cells: [4, 4], shape: triangle}
define:
  r: max(Norm(X), a)
  exact: (r^2 - a^2)/2 - a^2*log(r/a)
fields:
  u: {degree: 1, lower: 0}
terms:
  - Grad_u.Grad_Test_u + 2*Test_u
dirichlet:
  - {field: u, region: [xmax, ymax], value: exact}
analysis:
  adapt: {max_dofs: 1000}
report:
  error: {l2_norm: u - exact}
  lowest: {min: u}
expect:
  error: {value: 0, atol: 3e-4}
  lowest: {value: 0, atol: 1e-15}
