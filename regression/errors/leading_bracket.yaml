# YAML reads a bare expression that starts with a bracket as a list.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1, components: 2}
terms:
  - Grad_u:Grad_Test_u
dirichlet:
  - field: u
    region: boundary
    value: [1;0]*X(2)
report:
  total: {integral: u}

# exit: 2
# stderr: leading_bracket\.yaml:11\b
# stderr: quot
