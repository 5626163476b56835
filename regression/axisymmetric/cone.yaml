# A conical shell is a curve in (r, z), so its faces are vertices, whose integrals have no weight.
mesh:
  box: {cells: [8], min: [1], max: [2]}
  transform: [X(1), X(1)]
  axisymmetric: true
fields:
  u: {degree: 5}
terms:
  - Grad_u.Grad_Test_u
dirichlet:
  - {field: u, region: xmin, method: penalty}
  - {field: u, region: xmax, value: 1, method: nitsche}
report:
  error: {l2_norm: u - log(X(1))/log(2)}
  heat: {reaction: u, region: xmax}
# Source of the answers: u = log(r) / log(2), and a step along the cone is sqrt(2) times that in r.
expect:
  error: {max: 1e-8}
  heat: {value: 2*pi/(sqrt(2)*log(2)), rtol: 1e-8}
