# The mesh file does not exist.
mesh: bracket_rev2.msh
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: mesh_left_behind\.yaml:2\b
# stderr: bracket_rev2\.msh
# stderr: no such|not found|not exist|n't exist|missing|no file|(not|n't|unable to|failed to) (be )?(open|read|find|found)
