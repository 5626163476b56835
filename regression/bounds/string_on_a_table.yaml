# A heavy string sags onto a table, which it first meets a quarter of the way along.
# Source: closed form, u = 4 (x - 1/4)^2 - 1/4 up to there. Linear elements have it at their nodes.
mesh:
  box: {cells: [400]}
regions:
  middle: {cells: abs(X(1) - 0.5) < 0.4}
fields:
  u: {degree: 1, lower: -0.25}
terms:
  - Grad_u.Grad_Test_u + 8*Test_u
dirichlet:
  - {field: u, region: boundary}
solver: {max_iterations: 3}
report:
  sag: {value: u, at: [0.125]}
  lowest: {min: u}
  end: {reaction: u, region: xmin}
  table: {reaction: u, region: middle}
expect:
  sag: {value: -0.1875, rtol: 1e-9}
  lowest: {value: -0.25, rtol: 1e-14}
  end: {value: 2, rtol: 1e-9}
  table: {value: 4, rtol: 1e-9}
