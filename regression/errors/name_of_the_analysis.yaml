# A report entry has a name that the analysis reports.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
analysis: assemble
report:
  matrix_norm: 1

# exit: 2
# stderr: name_of_the_analysis\.yaml:10:3: error
# stderr: the analysis reports 'matrix_norm' itself
