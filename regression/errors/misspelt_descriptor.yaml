# Two letters of the element's name are swapped.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u:
    fem: FEM_KP(2,1)
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: misspelt_descriptor\.yaml:6\b
# stderr: FEM_KP
# stderr: FEM_PK
