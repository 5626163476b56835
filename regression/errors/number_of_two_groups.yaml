# Both a curve group and a surface group have the number 2, so a bare 2 could mean either.
mesh: ../meshes/in_same_number_unnamed.msh
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  size: {integral: 1, region: 2}

# exit: 2
# stderr: number_of_two_groups\.yaml:10\b
# stderr: dimension
