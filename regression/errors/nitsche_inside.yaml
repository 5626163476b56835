# Nitsche's method is asked for on faces that have a flux on each side.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
dirichlet:
  - {field: u, region: inner_faces, method: nitsche}

# exit: 2
# stderr: nitsche_inside\.yaml:9:24: error
# stderr: 'u' is on both sides of 'inner_faces'
