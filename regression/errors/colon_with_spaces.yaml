# YAML reads a bare A : B as a key and its value.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1, components: 2}
terms:
  - Sym(Grad_u) : Grad_Test_u
  - Test_u(2)
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: colon_with_spaces\.yaml:7\b
# stderr: quot
