# The best approximation in the (broken) H1 norm depends only on the space, not on its basis.
mesh:
  box: {cells: [2, 2, 1], shape: pyramid}
define:
  target: X(1)*X(1)*X(2)*X(3) + pow(X(1), 4)/4
fields:
  u:
    fem: FEM_PYRAMID_QK(2)
integration: IM_PYRAMID(IM_GAUSS_PARALLELEPIPED(3,13))
terms:
  - (u - target)*Test_u + (Grad_u - Grad(target)).Grad_Test_u
report:
  error: {l2_norm: u - target}
  slope_error: {l2_norm: Grad_u - Grad(target)}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  error: {value: 0.0014787407988265497, atol: 1e-07}
  slope_error: {value: 0.02930340096761214, atol: 3e-06}
