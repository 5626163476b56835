# Projections within bounds: of a constant on each cell, of a tensor, of a global unknown, and of a
# field whose two bounds meet. Their sizes differ by 1e24.
# Source: each is the clamped target.
mesh:
  box: {cells: [8, 2], shape: triangle}
data:
  cap: {degree: 1, value: 2 + X(2)}
fields:
  c: {degree: 0, lower: 0.25e-12, upper: 0.5e-12}
  s: {degree: 2, continuous: false, components: [2, 2], upper: [[1e12, none], [.inf, 3e12]]}
  a: {size: 3, lower: -1, upper: 1}
  w: {degree: 2, lower: cap, upper: cap}
terms:
  - (c - 1e-12*X(1))*Test_c
  - (s - 2e12*[1, 1; 1, 1]):Test_s
  - (a - [-3; 0.5; 3]).Test_a
  - Grad_w.Grad_Test_w
report:
  least: {min: c}
  average: {mean: c}
  tensor: {mean: s}
  global: a
  pinned: {mean: w}
expect:
  least: {value: 0.25e-12, rtol: 1e-12}
  average: {value: 0.40625e-12, rtol: 1e-10}
  tensor: {value: [[1e12, 2e12], [2e12, 2e12]], rtol: 1e-10}
  global: {value: [-1, 0.5, 1], rtol: 1e-10}
  pinned: {value: 2.5, rtol: 1e-12}
