# The best approximation in the (broken) H1 norm depends only on the space, not on its basis.
mesh: ../meshes/plate_tri.msh
define:
  target: sin(2*X(1))*exp(X(2))
fields:
  u:
    fem: FEM_STRUCTURED_COMPOSITE(FEM_PK(2,1),3)
integration: IM_STRUCTURED_COMPOSITE(IM_TRIANGLE(8),3)
terms:
  - (u - target)*Test_u + (Grad_u - Grad(target)).Grad_Test_u
report:
  error: {l2_norm: u - target}
  slope_error: {l2_norm: Grad_u - Grad(target)}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  error: {value: 0.0011984925661105792, atol: 1e-07}
  slope_error: {value: 0.120583304729259, atol: 1e-05}
