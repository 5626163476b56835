# A complex offset across a periodic cell, which fixes the field only up to a constant, and
# interpolated data that are complex because their values are.
# Source of the answers: closed form. The flux through layers in series is the jump over the sum of
# their impedances.
parameters: {jump: 1 + 1i, first: 2 + 1i, second: 3i}
mesh:
  box: {cells: [4, 2]}
regions:
  left: {cells: X(1) < 0.5}
data:
  twice: {degree: 0, value: 2*layers}
  layers: {degree: 0, value: k}
  k: {by_region: {left: first}, default: second}
fields:
  u: {degree: 1, complex: true}
terms:
  - {brick: diffusion, field: u, coefficient: twice/2}
periodic:
  - {field: u, region: xmax, map: "X - [1; 0]", offset: jump}
report:
  flux: {mean: u_flux}
  level: {mean: u}
expect:
  flux: {value: [-jump/(0.5/first + 0.5/second), 0], rtol: 1e-10}
  level: {value: 0, atol: 1e-12}
