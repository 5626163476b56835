# Index conventions, literals, slices and contractions.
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
  - "1*([11, 12; 21, 22](1,2)*p)*Test_p"
  - "2*([[11, 21], [12, 22]](1,2)*p)*Test_p"
  - "3*(Grad_u:W)*Test_p"
  - "4*(Grad_u':W)*Test_p"
  - "5*((u.W).w)*Test_p"
  - "6*((W*u).w)*Test_p"
  - "7*(W*Grad_u*u.w)*Test_p"
  - "8*((u@w):W)*Test_p"
  - "9*(Grad_u(2,:).w)*Test_p"
  - "10*(Grad_u(:,2).w)*Test_p"
  - "11*(Hess_u(2,:,:):W + Hess_p:W)*Test_p"
  - "12*((Hess_u:W).w + (w.Hess_u):W)*Test_p"
  - "13*(((F@W)*Grad_u):W)*Test_p"
  - "14*((u.*w./(w + [5; 5; 5])).w)*Test_p"
  - "15*(Reshape(Grad_u, 9)(4) + Reshape([1, 2, 3, 4, 5, 6], 2, 3)(2,2)*p)*Test_p"
  - "16*((Swap_indices(Hess_u, 1, 3):W).w)*Test_p"
  - "17*((Index_move_last(u@W, 1):F).w)*Test_p"
  - "18*(Contract(Hess_u, 1, 2).w + Contract(F, 1, W, 2):W + Contract(F@u, 1, 3, W, 2, 1).w)*Test_p"
  - "19*((Sym(Grad_u) + 2*Skew(Grad_u) + 3*Deviator(Grad_u)):W + Trace(F))*Test_p"
  - "20*(Cross_product(u, w).X)*Test_p"
  - "21*((meshdim + qdim(u) + qdim(p))*p)*Test_p"
  - "22*(-p*-2 - -p)*Test_p"
analysis: {type: assemble}
report:
  rows: {integral: "[11, 12; 21, 22](1,2)*p"}
  columns: {integral: "[[11, 21], [12, 22]](1,2)*p"}
  gradient: {integral: "Grad_u:W"}
  transpose: {integral: "Grad_u':W"}
  left_product: {integral: "(u.W).w"}
  right_product: {integral: "(W*u).w"}
  chain: {integral: "W*Grad_u*u.w"}
  outer: {integral: "(u@w):W"}
  row: {integral: "Grad_u(2,:).w"}
  column: {integral: "Grad_u(:,2).w"}
  hessian: {integral: "Hess_u(2,:,:):W + Hess_p:W"}
  order_3: {integral: "(Hess_u:W).w + (w.Hess_u):W"}
  order_4: {integral: "((F@W)*Grad_u):W"}
  entrywise: {integral: "(u.*w./(w + [5; 5; 5])).w"}
  reshape: {integral: "Reshape(Grad_u, 9)(4) + Reshape([1, 2, 3, 4, 5, 6], 2, 3)(2,2)*p"}
  swap: {integral: "(Swap_indices(Hess_u, 1, 3):W).w"}
  move: {integral: "(Index_move_last(u@W, 1):F).w"}
  contract: {integral: "Contract(Hess_u, 1, 2).w + Contract(F, 1, W, 2):W + Contract(F@u, 1, 3, W, 2, 1).w"}
  parts: {integral: "(Sym(Grad_u) + 2*Skew(Grad_u) + 3*Deviator(Grad_u)):W + Trace(F)"}
  cross: {integral: "Cross_product(u, w).X"}
  sizes: {integral: "(meshdim + qdim(u) + qdim(p))*p"}
  minus: {integral: "-p*-2 - -p"}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  matrix_norm: {value: 2455.4940860361658, atol: 0.0005}
  residual_norm: {value: 77.95671741410597, atol: 2e-05}
  rows: {value: 0.4091666666666662, atol: 8e-08}
  columns: {value: 0.4091666666666662, atol: 8e-08}
  gradient: {value: 0.38150000000000045, atol: 8e-08}
  transpose: {value: 0.05233333333333331, atol: 1e-08}
  left_product: {value: 1.0727604166666678, atol: 2e-07}
  right_product: {value: 0.7045937499999998, atol: 1e-07}
  chain: {value: 0.18038915277777767, atol: 4e-08}
  outer: {value: 1.0727604166666678, atol: 2e-07}
  row: {value: 0.06987499999999999, atol: 1e-08}
  column: {value: 0.12579166666666663, atol: 3e-08}
  hessian: {value: 0.5524999999999993, atol: 1e-07}
  order_3: {value: -1.5600000000000045, atol: 3e-07}
  order_4: {value: 7.978437499999994, atol: 2e-06}
  entrywise: {value: 0.03089571759259258, atol: 6e-09}
  reshape: {value: 0.16401388888888888, atol: 3e-08}
  swap: {value: -0.3900000000000011, atol: 8e-08}
  move: {value: 0.8849829027777778, atol: 2e-07}
  contract: {value: 8.398949652777784, atol: 2e-06}
  parts: {value: 1.2580833333333343, atol: 3e-07}
  cross: {value: -0.00045284722222222015, atol: 1e-09}
  sizes: {value: 0.23868055555555526, atol: 5e-08}
  minus: {value: 0.10229166666666654, atol: 2e-08}
