# A damped rod is shaken at its free end, at frequencies up to its second resonance.
#
#   ritz run decks/frequency_response.yaml
#
# history.csv and report.html have the response: the tip moves by F tan(k L)/(E k), with
# k = omega sqrt(density/E). It peaks at the odd multiples of sqrt(E/density)/(4 L), here 1293 Hz.
title: The frequency response of a rod
parameters:
  length: 1
  density: 7850
  young: 210e9*(1 + 0.02i)      # a loss factor of 2%
  traction: 1e6
  k: omega*sqrt(density/young)
mesh:
  box: {cells: [10], max: [length]}
fields:
  u: {degree: 3}
terms:
  - {brick: linear_elasticity, field: u, young: young, poisson: 0.3}
  - {brick: mass, field: u, density: density, derivative: 2}
  - {brick: source, field: u, region: xmax, value: traction}
dirichlet:
  - {field: u, region: xmin}
analysis:
  type: harmonic
  frequencies: {from: 100, to: 4500, count: 89}
report:
  tip: {value: u, at: [length]}
  lag: -Arg(tip)
  error: abs(tip*young*k*cos(k*length)/(traction*sin(k*length)) - 1)
expect:
  error: {max: 1e-5}
output:
  fields: {u: u, stress: u_stress}
  every: 8
