mesh:
  box: {cells: [3, 3, 2], shape: prism}
  transform: "[X(1) + 0.2*X(2)*X(3); X(2); X(3)*(1 + 0.3*X(1))]"
fields:
  u: {fem: "FEM_PRISM_PK(3,2)"}
integration: IM_PRODUCT(IM_TRIANGLE(8),IM_GAUSS1D(9))
terms:
  - Grad_u.Grad_Test_u - Test_u
  - {form: u*Test_u, region: [zmax, xmax]}
dirichlet:
  - {field: u, region: xmin, value: X(2)}
report:
  total: {integral: u}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  total: {value: 0.5751079524131469, atol: 6e-08}
