# The best approximation in the (broken) H1 norm depends only on the space, not on its basis.
mesh:
  box: {cells: [5]}
  transform: X(1) + 0.5*sqr(X(1))
define:
  target: sin(12*X(1))
fields:
  u:
    fem: FEM_PK_GAUSSLOBATTO1D(8)
integration: 31
terms:
  - (u - target)*Test_u + (Grad_u - Grad(target)).Grad_Test_u
report:
  error: {l2_norm: u - target}
  slope_error: {l2_norm: Grad_u - Grad(target)}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  error: {value: 9.115400943883242e-06, atol: 3e-08}
  slope_error: {value: 0.0005712739239799563, atol: 6e-08}
