# A load takes a body away from the only bound that could hold it.
# exit: 3
# stderr: singular: field 'u' is free to change by a constant, and its load does not balance
mesh:
  box: {cells: [6, 6]}
fields:
  u: {degree: 1, lower: -1}
terms:
  - Grad_u.Grad_Test_u - Test_u
