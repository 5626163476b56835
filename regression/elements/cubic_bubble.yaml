# The best approximation in the (broken) H1 norm depends only on the space, not on its basis.
mesh: ../meshes/plate_tri.msh
define:
  target: sin(2*X(1))*exp(X(2))
fields:
  u:
    fem: FEM_PK_WITH_CUBIC_BUBBLE(2,1)
integration: 10
terms:
  - (u - target)*Test_u + (Grad_u - Grad(target)).Grad_Test_u
report:
  error: {l2_norm: u - target}
  slope_error: {l2_norm: Grad_u - Grad(target)}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  error: {value: 0.009985160138968809, atol: 1e-06}
  slope_error: {value: 0.3500727195676131, atol: 4e-05}
