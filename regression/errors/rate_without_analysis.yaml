# A heat equation with Dot_u, but no analysis is given, so it is static.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
  - Dot_u*Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: rate_without_analysis\.yaml:8\b
# stderr: Dot_u
# stderr: transient
