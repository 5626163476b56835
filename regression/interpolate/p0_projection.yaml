# A reaction term that sees only each cell's mean, through P0_projection of the field and of its test function.
mesh:
  box: {cells: [4, 3], shape: triangle}
  transform: "[X(1) + 0.3*X(1)*X(2); X(2) + 0.2*sqr(X(1))]"
fields:
  u: {degree: 2}
integration: 6
terms:
  - Grad_u.Grad_Test_u - 50*X(1)*Test_u
  - 40*Elementary_transformation(u, P0_projection)*Elementary_transformation(Test_u, P0_projection)
dirichlet:
  - {field: u, region: xmin, value: X(2)}
report:
  probe: {value: u, at: [0.9, 0.5]}
  total: {integral: u}
  projected_moment: {integral: "X(1)*Elementary_transformation(u, P0_projection)"}
  remainder: {l2_norm: "u - Elementary_transformation(u, P0_projection)"}
# Source of the answers: GetFEM 5.4.2 on the same mesh, with the cell means as a second field.
# Checked by adding the term's matrix, one outer product per cell, by hand.
expect:
  probe: {value: 1.07640162972, rtol: 1e-07}
  total: {value: 0.837821436545, rtol: 1e-07}
  projected_moment: {value: 0.587878874769, rtol: 1e-07}
  remainder: {value: 0.0896230986639, rtol: 1e-07}
