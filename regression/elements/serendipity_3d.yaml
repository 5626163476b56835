# The best approximation in the (broken) H1 norm depends only on the space, not on its basis.
mesh:
  box: {cells: [2, 2, 2]}
  transform: "[X(1) + 0.2*X(2)*X(3); X(2); X(3) + 0.1*X(1)*X(2)]"
define:
  target: X(1)*X(1)*X(2)*X(3) + pow(X(1), 4)/4
fields:
  u:
    fem: FEM_Q2_INCOMPLETE(3)
integration: 11
terms:
  - (u - target)*Test_u + (Grad_u - Grad(target)).Grad_Test_u
report:
  error: {l2_norm: u - target}
  slope_error: {l2_norm: Grad_u - Grad(target)}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  error: {value: 0.0027146324124904305, atol: 3e-07}
  slope_error: {value: 0.03653681815817071, atol: 4e-06}
