# Symbolic gradients, directional derivatives and macros.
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
report:
  gradient: {integral: "Grad(p*Norm_sqr(u)).w"}
  of_a_matrix: {integral: "(Grad(F*u):W)"}
  of_position: {integral: "Grad(sin(X(1))*X):W"}
  directional: {integral: "Diff(Norm_sqr(u)*p, u, w)"}
  through_gradient: {integral: "Diff(Det(F), u, p*X)"}
  macro: {integral: "Def twice(a) := a + a; Def slope(a) := Grad_a.w; twice(p)*slope(p)"}
  derivative: {integral: "Derivative_sin(p) + Diff(p, p, 1)"}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  gradient: {value: 0.012338664153439146, atol: 2e-09}
  of_a_matrix: {value: 0.42887083333333303, atol: 9e-08}
  of_position: {value: 0.5276047697370596, atol: 1e-07}
  directional: {value: 0.04857576296296298, atol: 1e-08}
  through_gradient: {value: 0.14189889074074089, atol: 3e-08}
  macro: {value: 0.12257974074074078, atol: 2e-08}
  derivative: {value: 0.18891547487811453, atol: 4e-08}
