# A periodic string hangs on a peg. The peg is at the end whose node follows the other's.
# Source: closed form, u = 1 - 4 x (1 - x).
mesh:
  box: {cells: [10]}
fields:
  u: {degree: 2, lower: "If(X(1) > 0.99, 1, -5)"}
terms:
  - Grad_u.Grad_Test_u + 8*Test_u
periodic:
  - {field: u, region: xmax, map: X - 1}
report:
  error: {l2_norm: u - 1 + 4*X(1)*(1 - X(1))}
expect:
  error: {value: 0, atol: 1e-10}
