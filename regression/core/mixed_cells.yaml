# Triangles and quadrilaterals in one mesh, at a degree where edge orientation matters.
mesh: ../meshes/plate_mixed.msh
fields:
  u: {degree: 3}
integration: 10
terms:
  - ([2, 0.5; 0.5, 1]*Grad_u).Grad_Test_u + ([3; -1].Grad_u)*Test_u - (1 + X(1)*X(2))*Test_u
dirichlet:
  - {field: u, region: left, value: X(2)*(1 - X(2))}
report:
  total: {integral: u}
  norm: {l2_norm: Grad_u}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  total: {value: 1.1338937338036383, atol: 1e-07}
  norm: {value: 0.5856080310714019, atol: 6e-08}
