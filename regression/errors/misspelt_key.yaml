# A top-level key is misspelt. Ignoring it would drop the boundary conditions.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichelt:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: misspelt_key\.yaml:8\b
# stderr: dirichelt
# stderr: dirichlet
