# A steel block that a multiplier holds warms slowly from rest. The rounding of its thermal strain must
# not set it ringing, though the steps are far longer than its periods.
# Source: symmetry about y = 1/2, by which the mean of u(2) is zero.
mesh:
  box: {cells: [4, 4]}
fields:
  u: {degree: 1, components: 2}
  T: {degree: 1, initial: 293}
terms:
  - {brick: linear_elasticity, field: u, young: 2e11, poisson: 0.3, thermal_strain: 1e-5*(T - 293)}
  - {brick: mass, field: u, density: 7800, derivative: 2}
  - (Dot_T - 0.1)*Test_T
dirichlet: [{field: u, region: xmin, method: multiplier}]
analysis: {type: transient, end: 100, steps: 4}
report:
  drift: {mean: u(2)}
expect:
  drift: {value: 0, atol: 1e-14}
