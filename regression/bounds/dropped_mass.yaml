# A mass falls on a floor and stays there: the force of the impact is not applied a second time.
# Source: closed form. It lands at t = sqrt(2 h/g) = 0.41, and a rigid impact is inelastic.
mesh:
  box: {cells: [2]}
fields:
  u: {degree: 1, lower: 0, initial: 0.83}
terms: [(Dot2_u + 10)*Test_u]
analysis: {type: transient, end: 1, steps: 10, scheme: generalized_alpha, spectral_radius: 0.5}
report:
  height: {max: u}
expect:
  height: {value: 0, atol: 1e-12}
