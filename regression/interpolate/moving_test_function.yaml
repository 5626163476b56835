# A bead on a string: its place is unknown, and both its load and its height follow it.
mesh:
  box: {cells: [10]}
regions:
  anchor: {point: [0]}
transformations:
  bead: {map: place}
fields:
  u: {degree: 1}
  place: {size: 1, initial: 0.05}
terms:
  - Grad_u.Grad_Test_u
  - {form: "-Interpolate(Test_u, bead)", region: anchor}
  - {form: "atan(3*(place - 0.7))*Test_place", region: anchor}
dirichlet:
  - {field: u, region: xmin}
report:
  where: place
  tip: {value: u, at: [1]}
# Source of the answers: the bead rests at 0.7, and beyond a unit load u equals the load's place.
# The first full step of Newton's method takes the bead off the string.
expect:
  where: {value: 0.7, rtol: 1e-9}
  tip: {value: 0.7, rtol: 1e-9}
