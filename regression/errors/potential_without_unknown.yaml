# A load's potential has lost its field.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
  - potential: X(2)

# exit: 2
# stderr: potential_without_unknown\.yaml:8:16: error
# stderr: this potential depends on no unknown
