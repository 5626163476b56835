# A probe lies 0.25 outside the mesh. That is found before the solve, and is never a value of zero.
mesh:
  box: {cells: [6, 2], shape: triangle}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: xmin}
report:
  tip: {value: u, at: [1.25, 0.5]}

# exit: 2
# stderr: probe_past_the_end\.yaml:11\b
# stderr: 1\.25
# stderr: 0\.2(5|499)|2\.(50*|499\d*)e-0?1
