# The vertices of the third cell, number 104 in the file, lie on one line.
mesh: three_in_a_row.msh
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: \b104\b
# stderr: zero|degenerate|flat|collinear|collapsed|no (area|size|volume)|(area|size|volume|measure|jacobian)( is| of| =)? 0\b
# stderr: \b7[0-2]\b|7\.\d+e\+?0?1|\.msh:16\b|line\W+16\b
