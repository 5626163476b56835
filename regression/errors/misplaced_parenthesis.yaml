# A parenthesis closes too late, so the term is not linear in its test function.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u
  - -exp(u*Test_u)
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: misplaced_parenthesis\.yaml:8\b
# stderr: linear
