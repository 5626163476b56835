# One multiplier holds u.Normal on three slanted sides, so its direction jumps at two corners.
# Source: closed form. A uniform stretch along the first side lies in each space.
mesh:
  box: {cells: [3, 3], shape: triangle}
  transform: [0.8*X(1) - 0.6*X(2), 0.6*X(1) + 0.8*X(2)]
define:
  axis: [0.8, 0.6]
  exact: (X.axis + 0.5)*axis
fields:
  a: {fem: FEM_HERMITE(2), components: 2}
  b: {fem: FEM_ARGYRIS, components: 2}
  c: {fem: FEM_HCT_TRIANGLE, components: 2}
terms:
  - Grad_a:Grad_Test_a + Grad_b:Grad_Test_b + Grad_c:Grad_Test_c
  - {form: -(Test_a + Test_b + Test_c).Normal, region: xmax}
x-wall: &wall {region: [xmin, ymin, ymax], direction: Normal, value: exact.Normal, method: multiplier}
dirichlet:
  - {<<: *wall, field: a}
  - {<<: *wall, field: b}
  - {<<: *wall, field: c}
report:
  error: {l2_norm: Norm(a - exact) + Norm(b - exact) + Norm(c - exact)}
  support: {reaction: b, region: xmin}
expect:
  error: {max: 1e-10}
  support: {value: [-0.8, -0.6], atol: 1e-10}
