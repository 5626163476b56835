# Curved cells meet at slight kinks, which must not fix the whole gradient on the boundary. The
# second field has two components, and the third is held by Nitsche's method.
# Source: closed form, u = log(r) / log(2) on a quarter of a ring.
mesh:
  box: {cells: [6, 6], min: [1, 0], max: [2, pi/2], shape: triangle}
  degree: 3
  transform: [X(1)*cos(X(2)), X(1)*sin(X(2))]
define:
  exact: log(Norm(X))/log(2)
fields:
  u: {fem: FEM_HERMITE(2)}
  v: {fem: FEM_HERMITE(2), components: 2}
  w: {fem: FEM_HERMITE(2)}
terms:
  - Grad_u.Grad_Test_u + Grad_v:Grad_Test_v + Grad_w.Grad_Test_w
dirichlet:
  - {field: u, region: xmin}
  - {field: u, region: xmax, value: 1}
  - {field: v, region: xmin}
  - {field: v, region: xmax, value: [1, 2]}
  - {field: w, region: [xmin, xmax], value: exact, method: nitsche}
report:
  error: {l2_norm: "[u - exact; v(1) - exact; v(2)/2 - exact; w - exact]"}
  flux: {reaction: u, region: xmax}
expect:
  error: {max: 1e-4}
  flux: {value: pi/(2*log(2)), rtol: 1e-4}
