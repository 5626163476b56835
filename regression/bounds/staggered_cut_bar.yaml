# A bar that is cut in two is warmed, and each half grows from its own end. The jump is an
# enrichment, which goes with its field. Source: closed form, u = x^2/2 on the left.
mesh:
  box: {cells: [5, 2]}
level_sets:
  cut: {value: X(1) - 0.5}
fields:
  u: {degree: 2, cut_by: [cut]}
  T: {degree: 1}
terms:
  - (Grad_u - [T; 0]).Grad_Test_u + Grad_T.Grad_Test_T
dirichlet:
  - {field: u, region: [xmin, xmax]}
  - {field: T, region: boundary, value: X(1)}
solver:
  staggered: [[u], [T]]
report:
  left: {value: u, at: [0.45, 0.3]}
  right: {value: u, at: [0.55, 0.3]}
expect:
  left: {value: 0.45^2/2, rtol: 1e-7}
  right: {value: (0.55^2 - 1)/2, rtol: 1e-7}
