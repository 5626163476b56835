# A simply supported plate whose nodes are off by 1e-6, as in a file of few digits. The kinks in its
# sides must not clamp it.
# Source: Navier's series, w = 0.00406235 at the centre.
mesh:
  box: {cells: [8, 8], shape: triangle}
  transform: [X(1) + 1e-6*sin(100*X(2)), X(2) + 1e-6*sin(77*X(1))]
fields:
  w: {fem: FEM_ARGYRIS}
terms:
  - Hess_w:Hess_Test_w - Test_w
dirichlet:
  - {field: w, region: boundary}
report:
  deflection: {value: w, at: [0.5, 0.5]}
expect:
  deflection: {value: 0.00406235, rtol: 1e-4}
