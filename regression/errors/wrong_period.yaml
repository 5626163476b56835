# The period is 1.5 but the map shifts by 1.75, so the nodes at x = 2.5 land outside the mesh.
mesh:
  box: {cells: [3, 2], min: [1, 0], max: [2.5, 1]}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: ymin}
periodic:
  - {field: u, region: xmax, map: "X - [1.75;0]"}
report:
  total: {integral: u}

# exit: 2
# stderr: wrong_period\.yaml:11\b
# stderr: partner|match|counterpart|correspond|outside|image|no node|not found
# stderr: 2\.5|0\.75|7\.50*e-0?1
