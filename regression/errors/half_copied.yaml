# The mesh file stops in the middle of its seventh cell, as after an interrupted copy.
mesh: half_copied.msh
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: half_copied\.msh
# stderr: half_copied\.msh:(24|25)\b|line\W+(24|25)\b|(byte|offset)\W+\d
# stderr: \bend(s|ed)?\b|\beof\b|short|truncat|incomplete|premature|expected|too few|missing
