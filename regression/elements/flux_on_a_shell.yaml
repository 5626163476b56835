# H(div) and H(curl) fields on a curved shell.
# Source: the theorem of Gauss, which holds exactly for a conforming flux. On this half
# cylinder the fields turn about the axis, so each has the squared norm pi.
mesh:
  box: {cells: [8, 3], max: [pi, 1], shape: triangle}
  degree: 3
  transform: [cos(X(1)), sin(X(1)), X(2)]
define:
  turning: [-X(2), X(1), 0]
data:
  q: {fem: "FEM_RTK(2,2)", value: turning*(1 + X(1)*X(3))}
fields:
  a: {fem: "FEM_BDMK(2,2)"}
  b: {fem: "FEM_NEDELEC(2,3)"}
terms:
  - (a - turning).Test_a + (b - turning).Test_b
report:
  source: {integral: Div_q}
  outflow: {integral: q.Normal, region: boundary}
  imbalance: abs(source - outflow)
  norms: {integral: "[Norm_sqr(a); Norm_sqr(b)]"}
expect:
  outflow: {value: -1, rtol: 1e-3}
  imbalance: {max: 1e-11}
  norms: {value: [pi, pi], rtol: 1e-4}
