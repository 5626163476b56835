# The first deck of the manual: Poisson on the unit square against an exact solution.
parameters: {n: 16}
mesh:
  box: {cells: [n, n], shape: triangle}
define:
  exact: sin(pi*X(1))*sin(pi*X(2))
fields:
  u:
    fem: FEM_PK(2,2)
integration: IM_TRIANGLE(10)
terms:
  - Grad_u.Grad_Test_u - 2*pi*pi*exact*Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  error: {l2_norm: u - exact}
  energy: {integral: Norm_sqr(Grad_u)/2}
  probe: {value: u, at: [0.31, 0.47]}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  error: {value: 6.873916047399002e-05, atol: 1e-09}
  energy: {value: 2.4673656593480513, atol: 2e-07}
  probe: {value: 0.8233858759251654, atol: 8e-08}
