# One cell: on several ranks, all but one have no cell, no face and no probe.
mesh:
  box: {cells: [1, 1]}
fields:
  u: {degree: 2}
terms:
  - Grad_u.Grad_Test_u - 2*Test_u
dirichlet:
  - {field: u, region: xmin, value: 1}
report:
  level: {mean: u}
  outlet: {integral: u, region: xmax}
  probe: {value: u, at: [0.5, 0.25]}
  support: {reaction: u, region: xmin}
  least: {min: u}
  greatest: {max: -u}
# Source of the answers: Closed form: u = 1 + 2x - x^2. Confirmed with GetFEM 5.4.2 on the same
# mesh.
expect:
  level: {value: 1.6666666666666667, rtol: 1e-08}
  outlet: {value: 2, rtol: 1e-08}
  probe: {value: 1.75, rtol: 1e-08}
  support: {value: -2, rtol: 1e-08}
  least: {value: 1, rtol: 1e-08}
  greatest: {value: -1, rtol: 1e-08}
