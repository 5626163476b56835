# Fields that are fixed only up to a constant, whose unknowns are not all 1 for a constant.
# Source: closed form. The solutions lie in the spaces, and have mean zero.
# stderr: field 'u' is fixed only up to a constant
mesh:
  box: {cells: [4, 3], shape: triangle}
define:
  cubic: X(1)^2/2 - X(1)^3/3 - 1/12
fields:
  u: {fem: FEM_HERMITE(2)}
  q: {fem: "FEM_BDMK(2,2)"}
  p: {degree: 1, continuous: false}
terms:
  - Grad_u.Grad_Test_u + (1 - 2*X(1))*Test_u
  - q.Test_q - p*Div_Test_q - Div_q*Test_p
dirichlet:
  - {field: q, region: boundary, value: [-1, 0]}
report:
  error: {l2_norm: "[u - cubic; p - X(1) + 0.5]"}
expect:
  error: {max: 1e-11}
