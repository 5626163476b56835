# The mesh has no such group. The message lists those it has.
mesh: ../meshes/in_tri3_v22.msh
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: inlet}
report:
  total: {integral: u}

# exit: 2
# stderr: unknown_region\.yaml:8\b
# stderr: inlet
# stderr: \bleft\b
# stderr: \bright\b
# stderr: \bhole\b
