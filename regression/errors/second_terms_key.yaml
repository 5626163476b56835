# A key occurs twice. Most YAML readers keep one of them without a word.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}
terms:
  - 5*u*Test_u

# exit: 2
# stderr: second_terms_key\.yaml:12\b
# stderr: terms
# stderr: repeat|duplicate|twice|already|more than once
