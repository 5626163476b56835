# An output needs data on the right half. That is found before the solve, which would fail.
mesh:
  box: {cells: [2, 2]}
regions:
  left: {cells: X(1) < 0.5}
data:
  k: {by_region: {left: 1}}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
output:
  fields: {flux: k*Grad_u}

# exit: 2
# stderr: output_without_data\.yaml:13:18: error
# stderr: 'k' has no value in cell
# stderr: default
