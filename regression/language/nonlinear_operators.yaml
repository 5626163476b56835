# Nonlinear tensor operators and their derivatives.
mesh:
  box: {cells: [2, 1, 1], shape: tetrahedron}
  transform: "[0.5*X(1) + 0.1*X(2)*X(3); 0.5*X(2); 0.4*X(3) + 0.1*X(1)]"
fields:
  u: {degree: 2, components: 3, initial: "[X(1)*X(2); X(3)/4 - sqr(X(1))/2; X(2)*X(3) + 0.1]"}
  p: {degree: 2, initial: 0.3 + X(1)*X(3) - sqr(X(2))/3}
define:
  F: Id(3) + Grad_u
  W: "[1, 2, 3; -4, 5, 6; 7, -8, 10]"
  w: "[1; -2; 4]"
integration: 8
terms:
  - "1*(Norm(u) + Norm(F) + Norm_sqr(F))*Test_p"
  - "2*(Normalized(u).w + Normalized_reg(F, 0.5):W)*Test_p"
  - "3*(Ball_projection(F, p):W + Ball_projection(u, 9).w)*Test_p"
  - "4*(Det(F))*Test_p"
  - "5*(Inv(F):W)*Test_p"
  - "6*(Expm(Grad_u):W)*Test_p"
  - "7*(Logm(F'*F):W)*Test_p"
  - "8*(Matrix_i2(F) + 2*Matrix_j1(F) + 3*Matrix_j2(F))*Test_p"
  - "9*((Right_Cauchy_Green(F) + 2*Left_Cauchy_Green(F) + 3*Green_Lagrangian(F)):W)*Test_p"
  - "11*(Von_Mises_projection(Sym(W)*p, 0.5):W)*Test_p"
analysis: {type: assemble}
report:
  norm: {integral: "Norm(u) + Norm(F) + Norm_sqr(F)"}
  normalized: {integral: "Normalized(u).w + Normalized_reg(F, 0.5):W"}
  ball: {integral: "Ball_projection(F, p):W + Ball_projection(u, 9).w"}
  det: {integral: "Det(F)"}
  inv: {integral: "Inv(F):W"}
  expm: {integral: "Expm(Grad_u):W"}
  logm: {integral: "Logm(F'*F):W"}
  invariants: {integral: "Matrix_i2(F) + 2*Matrix_j1(F) + 3*Matrix_j2(F)"}
  strains: {integral: "(Right_Cauchy_Green(F) + 2*Left_Cauchy_Green(F) + 3*Green_Lagrangian(F)):W"}
  cauchy: {integral: "Cauchy_stress_from_PK2(Sym(W), Grad_u):W"}
  von_mises: {integral: "Von_Mises_projection(Sym(W)*p, 0.5):W"}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  matrix_norm: {value: 111.43764220437276, atol: 0.0003}
  residual_norm: {value: 36.25680924682652, atol: 7e-06}
  norm: {value: 0.6631050621833968, atol: 1e-07}
  normalized: {value: 1.2544998799182807, atol: 1e-06}
  ball: {value: 0.3881074475719511, atol: 8e-08}
  det: {value: 0.1586861805555556, atol: 3e-08}
  inv: {value: 1.2735018654577792, atol: 3e-07}
  expm: {value: 2.007694755736722, atol: 4e-07}
  logm: {value: 0.2873655137287032, atol: 6e-08}
  invariants: {value: 1.8595789476945, atol: 4e-07}
  strains: {value: 7.671970833333336, atol: 2e-06}
  cauchy: {value: 15.277464847499886, atol: 3e-06}
  von_mises: {value: 3.383951514007738, atol: 7e-07}
