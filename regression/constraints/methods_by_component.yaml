# Each method holds one component on each side of a distorted block, and the supports' reactions.
mesh:
  box: {cells: [3, 2], max: [2, 1]}
  transform: "[X(1) + 0.1*X(1)*(2 - X(1))*X(2); X(2)]"
define:
  stress(w): Div_w*Id(2) + 2*Sym(Grad_w)
  exact: [0.03*X(1) + 0.5, -0.01*X(2)]
fields:
  a: {degree: 2, components: 2}
  b: {degree: 2, components: 2}
  c: {degree: 2, components: 2}
  d: {degree: 2, components: 2}
terms:
  - stress(a):Grad_Test_a + stress(b):Grad_Test_b + stress(c):Grad_Test_c + stress(d):Grad_Test_d
  - {form: -0.08*Normal.(Test_a + Test_b + Test_c + Test_d), region: xmax}
dirichlet:
  - {field: a, region: xmin, component: 1, value: 0.5}
  - {field: a, region: ymin, component: 2, method: multiplier}
  - {field: b, region: xmin, component: 1, value: 0.5, method: multiplier}
  - {field: b, region: ymin, component: 2, method: penalty}
  - {field: c, region: xmin, component: 1, value: 0.5, method: penalty}
  - {field: c, region: ymin, component: 2, method: nitsche}
  - {field: d, region: xmin, component: 1, value: 0.5, method: nitsche}
  - {field: d, region: ymin, component: 2}
report:
  error: {l2_norm: "[a - exact, b - exact, d - exact]"}
  penalty_error: {l2_norm: c - exact}
  eliminated: {reaction: a, region: xmin}
  multiplier: {reaction: b, region: xmin}
  penalty: {reaction: c, region: xmin}
  nitsche: {reaction: d, region: xmin}
# Source of the answers: with lambda = mu = 1 the strains are 3/8 and -1/8 of the uniform stress.
expect:
  error: {max: 1e-11}
  penalty_error: {max: 1e-8}
  eliminated: {value: [-0.08, 0], atol: 1e-11}
  multiplier: {value: [-0.08, 0], atol: 1e-11}
  penalty: {value: [-0.08, 0], atol: 1e-7}
  nitsche: {value: [-0.08, 0], atol: 1e-11}
