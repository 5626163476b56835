# A function's name is misspelt.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u
  - -sqtr(1 + X(1))*Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: misspelt_function\.yaml:8\b
# stderr: sqtr
# stderr: sqrt
