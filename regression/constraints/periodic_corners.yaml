# A laminate that is periodic along all three axes, with an offset, so edges and corners are shared.
mesh:
  box: {cells: [2, 2, 2], shape: prism}
regions:
  soft: {cells: X(1) < 0.5}
  corner: {point: [1, 1, 1]}
data:
  k: {by_region: {soft: 1}, default: 3}
fields:
  u: {degree: 2}
terms:
  - k*Grad_u.Grad_Test_u
dirichlet:
  - {field: u, region: corner, value: 7}
periodic:
  - {field: u, region: xmax, map: "X - [1;0;0]", offset: 1}
  - {field: u, region: ymin, map: "X + [0;1;0]", offset: -2}
  - {field: u, region: zmax, map: "X - [0;0;1]", offset: 3}
report:
  flux: {mean: k*Grad_u}
  origin: {value: u, at: [0, 0, 0]}
# Source of the answers: the harmonic mean of k across the layers, and its mean along them.
expect:
  flux: {value: [1.5, 4, 6], atol: 1e-10}
  origin: {value: 1, atol: 1e-10}
