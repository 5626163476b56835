# exit: 3
# stderr: singular
# stderr: this was at the frequency 0
# Nothing holds the mass, so it has no response to a steady force.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1, components: 2}
terms:
  - {brick: linear_elasticity, field: u, young: 1, poisson: 0.3}
  - {brick: mass, field: u, derivative: 2, lumped: true}
  - {brick: source, field: u, value: [1, 0]}
analysis: {type: harmonic, frequencies: [1, 0]}
