# A block that is pressed on a floor is held while its temperature is solved for. Its contact
# pressure and its reaction stay what they were, and the pressure sets the heat that it gains.
# Source: closed form. The pressure is E times the strain, 5, and T = pressure/film.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1, components: 2}
  T: {degree: 1}
terms:
  - {brick: linear_elasticity, field: u, young: 100, poisson: 0}
  - {brick: contact, field: u, region: ymin, obstacle: X(2)}
  - Grad_T.Grad_Test_T
  - {form: (2*T - u_contact_pressure)*Test_T, region: ymin}
dirichlet:
  - {field: u, region: ymax, value: [0, -0.05]}
report:
  pressure: {mean: u_contact_pressure, region: ymin}
  force: {reaction: u, region: ymax}
  warmth: {mean: T}
expect:
  pressure: 5
  force: [0, -5]
stages:
  - {name: press, solve: [u]}
  - {name: warm, solve: [T], expect: {warmth: 2.5}}
