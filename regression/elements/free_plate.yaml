# A plate that is held along one straight edge can turn about it.
# exit: 3
# stderr: field 'w' can change in a way that nothing resists
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  w: {fem: FEM_ARGYRIS}
terms:
  - Hess_w:Hess_Test_w - Test_w
dirichlet:
  - {field: w, region: xmin}
