# A flux term has lost its region, so Normal is asked for inside the cells.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
  - -X.Normal*Test_u
report:
  total: {integral: u}

# exit: 2
# stderr: normal_in_a_cell\.yaml:8\b
# stderr: Normal
# stderr: \bface|boundary
