# The tangent and the residual themselves, at a given state.
mesh: ../meshes/plate_tri.msh
fields:
  v: {degree: 2, components: 2, initial: [X(1)*X(2), 1 - sqr(X(1))]}
  p: {degree: 1, initial: X(2)}
integration: 5
terms:
  - 0.1*Grad_v:Grad_Test_v + (Grad_v*v).Test_v - p*Div_Test_v - Test_p*Div_v
analysis: {type: assemble}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  matrix_norm: {value: 15.016032200900918, atol: 2e-06}
  residual_norm: {value: 0.5687314455779994, atol: 6e-08}
