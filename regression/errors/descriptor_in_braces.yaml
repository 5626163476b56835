# Inside braces YAML splits a bare descriptor at its comma.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {fem: FEM_PK(2,2)}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: descriptor_in_braces\.yaml:5\b
# stderr: FEM_PK
# stderr: quot
