# Value and slope, held by each method and by a mixture, on sides that follow no axis.
# Source: closed form. The solution is a polynomial of the space.
mesh:
  box: {cells: [3, 3], shape: triangle}
  transform: [X(1) + 0.3*X(2), X(2) + 0.2*X(1)]
define:
  exact: X(1)^4*X(2) - X(2)^3 + X(1)
  cubic: X(1)^2*X(2) - X(2)^3 + X(1)
  slope: Grad(exact).Normal
  plate(H, T, v): H:T - 24*X(2)*v
fields:
  a: {fem: FEM_ARGYRIS}
  b: {fem: FEM_ARGYRIS}
  c: {fem: FEM_ARGYRIS}
  d: {fem: FEM_ARGYRIS}
  e: {fem: FEM_HCT_TRIANGLE}
terms:
  - plate(Hess_a, Hess_Test_a, Test_a) + plate(Hess_b, Hess_Test_b, Test_b)
  - plate(Hess_c, Hess_Test_c, Test_c) + plate(Hess_d, Hess_Test_d, Test_d)
  - Hess_e:Hess_Test_e
dirichlet:
  - {field: a, region: boundary, value: exact, normal_derivative: slope}
  - {field: b, region: boundary, value: exact, normal_derivative: slope, method: multiplier}
  - {field: c, region: boundary, value: exact, normal_derivative: slope, method: penalty}
  - {field: d, region: [xmin, ymax], value: exact, normal_derivative: slope, method: multiplier}
  - {field: d, region: xmax, value: exact, normal_derivative: slope, method: multiplier}
  - {field: d, region: ymin, value: exact, normal_derivative: slope}
  - {field: e, region: boundary, value: cubic, normal_derivative: Grad(cubic).Normal, method: multiplier}
report:
  exactly: {l2_norm: "[a - exact; b - exact; d - exact; e - cubic]"}
  penalised: {l2_norm: c - exact}
expect:
  exactly: {max: 1e-10}
  penalised: {max: 1e-6}
