# The first full Newton step makes u negative and its logarithm NaN. A shorter step avoids that.
mesh:
  box: {cells: [6, 6]}
fields:
  u: {degree: 1, initial: 30}
terms:
  - 0.1*Grad_u.Grad_Test_u + log(u/(1 + X(2)))*Test_u
  - {form: -0.1*Normal(2)*Test_u, region: boundary}
report:
  level: {mean: u}
  probe: {value: u, at: [0.3, 0.6]}
# Source of the answers: Closed form: u = 1 + y. Confirmed on GetFEM 5.4.2's residual and tangent,
# where a full step gives NaN and backtracking converges.
expect:
  level: {value: 1.5, rtol: 1e-07}
  probe: {value: 1.6, rtol: 1e-07}
