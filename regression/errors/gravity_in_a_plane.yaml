# A load with three components meets a field with two. The message gives both shapes.
parameters:
  gravity: [0, 0, -9.81]
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1, components: 2}
terms:
  - Grad_u:Grad_Test_u
  - -gravity.Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: gravity_in_a_plane\.yaml:10\b
# stderr: (?<![\d:.])3(?![\d:]|\.\d)
# stderr: (?<![\d:.])2(?![\d:]|\.\d)
