# The box is 0.5 high, so the condition selects no face. Ignoring it would drop the load.
mesh:
  box: {cells: [4, 2], max: [1, 0.5], shape: triangle}
regions:
  lid: {boundary: X(2) == 1}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u
  - {form: -Test_u, region: lid}
dirichlet:
  - {field: u, region: ymin}
report:
  total: {integral: u}

# exit: 2
# stderr: lid_at_the_wrong_height\.yaml:(5|10)\b
# stderr: X\(2\)\s*==\s*1
# stderr: empty|nothing|\bno\s+(\w+\s+)?(face|cell)
