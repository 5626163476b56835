# One dimension: a gradient with one entry serves as a scalar.
mesh:
  box: {cells: [7], min: [-1], max: [2]}
fields:
  u: {fem: "FEM_PK(1,5)"}
integration: IM_GAUSS1D(15)
terms:
  - (2 + X(1))*Grad_u.Grad_Test_u + u*Test_u - sin(3*X(1))*Test_u
  - {form: -0.5*Test_u, region: xmax}
dirichlet:
  - {field: u, region: xmin, value: 1}
report:
  total: {integral: u}
  end: {integral: u, region: xmax}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  total: {value: 1.2826497886356016, atol: 1e-07}
  end: {value: 0.31222849486019094, atol: 3e-08}
