# A key inside a list entry is misspelt. Ignoring it would move the load to every cell.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u
  - form: -Test_u
    regoin: xmax
dirichlet:
  - {field: u, region: xmin}
report:
  total: {integral: u}

# exit: 2
# stderr: misspelt_inner_key\.yaml:9\b
# stderr: regoin
# stderr: region
