# Three definitions use each other in a circle. The message names all of them.
mesh:
  box: {cells: [4, 4], shape: triangle}
define:
  capacity: 4
  resistance: 2/conductivity
  diffusivity: 1/resistance
  conductivity: diffusivity*capacity
fields:
  u: {degree: 1}
terms:
  - conductivity*Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: three_definitions\.yaml:\d+
# stderr: conductivity
# stderr: diffusivity
# stderr: resistance
# stderr: cycl|circular|itself|recurs|loop
