# A parameter makes a support's direction vanish.
parameters: {a: 0}
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1, components: 2}
terms:
  - Grad_u:Grad_Test_u
dirichlet:
  - {field: u, region: xmin, direction: [a, 0]}

# exit: 2
# stderr: zero_direction\.yaml:10:41: error
# stderr: this direction is zero
