# The best approximation in the (broken) H1 norm depends only on the space, not on its basis.
mesh: ../meshes/plate_tri.msh
define:
  target: sin(5*X(1))*exp(X(2))
fields:
  u:
    fem: FEM_PK_HIERARCHICAL(2,4)
integration: 13
terms:
  - (u - target)*Test_u + (Grad_u - Grad(target)).Grad_Test_u
report:
  error: {l2_norm: u - target}
  slope_error: {l2_norm: Grad_u - Grad(target)}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  error: {value: 3.635898166854424e-06, atol: 3e-08}
  slope_error: {value: 0.0003524752510796517, atol: 4e-08}
