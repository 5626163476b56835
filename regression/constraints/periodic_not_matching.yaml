# Periodic sides whose nodes do not match, between walls that a multiplier and Nitsche's method hold.
mesh:
  box: {cells: [3, 4], shape: triangle}
  transform: "[X(1); X(2) + 0.4*X(1)*X(2)*(1 - X(2))]"
define:
  exact: X(2)*(2 - X(2))
fields:
  u: {degree: 2}
  v: {degree: 2, components: 2}
terms:
  - Grad_u.Grad_Test_u - 2*Test_u
  - Grad_v:Grad_Test_v - [2; 4].Test_v
dirichlet:
  - {field: u, region: [ymin, ymax], value: exact, method: multiplier}
  - {field: v, region: ymin, method: nitsche}
  - {field: v, region: ymax, value: [1, 2], method: multiplier}
periodic:
  - {field: u, region: xmax, map: "X - [1;0]"}
  - {field: v, region: xmin, map: "X + [1;0]"}
report:
  error: {l2_norm: "[u; v(1); v(2)] - [1; 1; 2]*exact"}
  bottom: {reaction: u, region: ymin}
# Source of the answers: the solution lies in the space.
expect:
  error: {max: 1e-11}
  bottom: {value: -2, atol: 1e-10}
