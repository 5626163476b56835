# A solid cylinder under pressure and a pull: the stress is uniform, also on the axis.
mesh:
  box: {cells: [3, 2], max: [2, 1], shape: triangle}
  axisymmetric: true
define:
  stress(w): Div_w*Id(3) + 2*Sym(Grad_w)
fields:
  u: {degree: 2, components: 2}
  w: {degree: 2, components: 2}
  z: {degree: 2, components: 2}
terms:
  - stress(u):Grad_Test_u + stress(w):Grad_Test_w + stress(z):Grad_Test_z
  - {form: Normal.(Test_u + Test_w + Test_z), region: xmax}
  - {form: -2*Normal.(Test_u + Test_w + Test_z), region: ymax}
dirichlet:
  - {field: u, region: [xmin, ymin], direction: Normal}
  - {field: w, region: [xmin, ymin], direction: Normal, method: nitsche}
  - {field: z, region: xmin, component: 1, method: multiplier}
  - {field: z, region: ymin, component: 2, method: multiplier}
report:
  on_axis: {value: stress(u), at: [0, 0.3]}
  weakly: {l2_norm: "[w - u, z - u]"}
  support: {reaction: z, region: ymin}
  volume: {integral: 1}
# Source of the answers: equilibrium.
expect:
  on_axis: {value: [[-1, 0, 0], [0, 2, 0], [0, 0, -1]], atol: 1e-10}
  weakly: {max: 1e-10}
  support: {value: [0, -8*pi], atol: 1e-10}
  volume: {value: 4*pi, rtol: 1e-13}
