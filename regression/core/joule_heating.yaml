# Two fields coupled both ways through nonlinear coefficients, with radiation.
mesh: ../meshes/plate_quad.msh
regions:
  heated: {cells: X(1) > 1.25}
  cool: {difference: [all, heated]}
  outlet: {boundary: X(1) == 2}
define:
  conductivity: 1/(1 + 0.4*T)
fields:
  V: {degree: 1}
  T: {degree: 2}
integration: 9
terms:
  - conductivity*Grad_V.Grad_Test_V
  - (1 + sqr(T))*Grad_T.Grad_Test_T - conductivity*Norm_sqr(Grad_V)*Test_T
  - {form: -0.5*Test_T, region: heated}
  - {form: "pow(1 + T, 4)*Test_T/10", region: outlet}
dirichlet:
  - {field: V, region: left}
  - {field: V, region: right, value: 1.5}
  - {field: T, region: left}
report:
  current: {reaction: V, region: right}
  cool_mean: {mean: T, region: cool}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  current: {value: 0.6361199507656824, atol: 6e-08}
  cool_mean: {value: 0.3659109895872121, atol: 4e-08}
