# One scalar serves a list of components.
# Source: closed form. Each component is harmonic, and equal to its linear boundary values.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1, components: 3}
terms:
  - Grad_u:Grad_Test_u
dirichlet:
  - {field: u, region: boundary, component: [1, 3], value: 2*X(1)}
  - {field: u, region: xmin, component: 2, value: 5}
report:
  average: {mean: u}
expect:
  average: {value: [1, 5, 1], rtol: 1e-12}
