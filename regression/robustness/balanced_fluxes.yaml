# Pure Neumann data that balance: the solution has mean zero (as an integral, not over the nodes), with a warning.
mesh:
  box: {cells: [5, 4], shape: triangle}
fields:
  potential: {degree: 2}
terms:
  - Grad_potential.Grad_Test_potential + 2*Test_potential
  - {form: -2*Test_potential, region: xmax}
report:
  level: {integral: potential}
  left: {value: potential, at: [0, 0.3]}
  right: {value: potential, at: [1, 0.6]}
# Source of the answers: Closed form: x^2 - 1/3. Confirmed with GetFEM 5.4.2 on the same mesh, with
# a multiplier for the mean.
expect:
  level: {value: 0, atol: 1e-07}
  left: {value: -0.3333333333333333, rtol: 1e-07}
  right: {value: 0.6666666666666666, rtol: 1e-07}

# stderr: warn
# stderr: \bmean|average
