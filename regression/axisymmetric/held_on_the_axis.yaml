# The axis has no area, yet a value prescribed on it holds by every method.
mesh:
  box: {cells: [3, 2]}
  axisymmetric: true
define:
  heat(u): Grad_u.Grad_Test_u
fields:
  a: {degree: 1}
  b: {degree: 1}
  c: {degree: 1}
  d: {degree: 1}
terms:
  - heat(a) + heat(b) + heat(c) + heat(d)
dirichlet:
  - {field: a, region: [xmin, xmax], value: X(1)}
  - {field: b, region: [xmin, xmax], value: X(1), method: multiplier}
  - {field: c, region: [xmin, xmax], value: X(1), method: penalty}
  - {field: d, region: xmin, method: nitsche}
  - {field: d, region: xmax, value: 1}
report:
  middle: {value: "[a; b; c; d]", at: [1/3, 0.5]}
# Source of the answers: three rings in series, with conductances 1 : 3 : 5.
expect:
  middle: {value: [15/23, 15/23, 15/23, 15/23], atol: 1e-7}
