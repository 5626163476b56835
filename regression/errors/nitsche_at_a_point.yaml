# Nitsche's method is asked for where there is no flux.
mesh:
  box: {cells: [2, 2]}
regions:
  pin: {point: [0, 0]}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
dirichlet:
  - {field: u, region: pin, method: nitsche}

# exit: 2
# stderr: nitsche_at_a_point\.yaml:11:24: error
# stderr: needs faces, which 'pin' is not
