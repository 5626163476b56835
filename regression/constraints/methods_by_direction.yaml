# A tilted cube on three frictionless walls, one entry for all three, under a pull along its axis.
parameters: {turn: [[0.36, 0.48, -0.8], [-0.8, 0.6, 0], [0.48, 0.64, 0.6]]}
mesh:
  box: {cells: [2, 1, 2], shape: tetrahedron}
  transform: turn*X
define:
  stress(w): Div_w*Id(3) + 2*Sym(Grad_w)
  exact: turn*([0.04; -0.01; -0.01].*(turn'*X))
regions:
  walls: [xmin, ymin, zmin]
fields:
  a: {degree: 1, components: 3}
  b: {degree: 1, components: 3}
  c: {degree: 1, components: 3}
  d: {degree: 1, components: 3}
terms:
  - stress(a):Grad_Test_a + stress(b):Grad_Test_b + stress(c):Grad_Test_c + stress(d):Grad_Test_d
  - {form: -0.1*Normal.(Test_a + Test_b + Test_c + Test_d), region: xmax}
dirichlet:
  - {field: a, region: walls, direction: Normal}
  - {field: b, region: walls, direction: Normal, method: multiplier}
  - {field: c, region: walls, direction: Normal, method: penalty}
  - {field: d, region: walls, direction: 5*Normal, method: nitsche}
report:
  eliminated: {l2_norm: a - exact}
  multiplier: {l2_norm: b - exact}
  penalty: {l2_norm: c - exact}
  nitsche: {l2_norm: d - exact}
# Source of the answers: with lambda = mu = 1, Young's modulus is 2.5 and Poisson's ratio 0.25.
expect:
  eliminated: {max: 1e-11}
  multiplier: {max: 1e-11}
  penalty: {max: 1e-8}
  nitsche: {max: 1e-11}
