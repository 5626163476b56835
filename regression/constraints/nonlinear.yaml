# The weak methods on a conductivity that depends on the field, and on a rubber block.
mesh:
  box: {cells: [3, 3], shape: triangle}
define:
  exact: 1 + X(1) + X(1)*X(2)
  heat(u): (1 + sqr(u))*Grad_u.Grad_Test_u + Div((1 + sqr(exact))*Grad(exact))*Test_u
  stretched: [0.3*X(1) + 0.1*X(2), -0.1*X(2)]
fields:
  a: {degree: 2}
  b: {degree: 2}
  c: {degree: 2}
  u: {degree: 1, components: 2}
integration: 8
terms:
  - heat(a) + heat(b) + heat(c)
  - potential: Plane_Strain_Compressible_Neo_Hookean_potential(Grad_u, [1; 2])
dirichlet:
  - {field: a, region: boundary, value: exact, method: multiplier}
  - {field: b, region: boundary, value: exact, method: penalty}
  - {field: c, region: boundary, value: exact, method: nitsche}
  - {field: u, region: boundary, value: stretched, method: nitsche}
report:
  multiplier: {l2_norm: a - exact}
  penalty: {l2_norm: b - exact}
  nitsche: {l2_norm: c - exact}
  rubber: {l2_norm: u - stretched}
# Source of the answers: the solutions lie in the spaces.
expect:
  multiplier: {max: 1e-9}
  penalty: {max: 1e-7}
  nitsche: {max: 1e-9}
  rubber: {max: 1e-9}
