# A multiplier and a penalty lock the slope at the vertices of a faceted arc as elimination does,
# which is pointed out. The penalty's value has no derivative at one end of its side.
# Source: closed form. A constant lies in each space.
# stderr: holds the slope of FEM_ARGYRIS; if they stand for a curve, a plate comes out too stiff
# stderr: holds the slope of FEM_HCT_TRIANGLE
# stderr: holds the slope of FEM_HERMITE\(2\); if they stand for a curve, that costs accuracy
mesh:
  box: {cells: [2, 8], min: [1, 0], max: [2, 1], shape: triangle}
  transform: [X(1)*cos(X(2)), X(1)*sin(X(2))]
fields:
  a: {fem: FEM_ARGYRIS}
  b: {fem: FEM_HCT_TRIANGLE}
  c: {fem: FEM_HERMITE(2)}
terms:
  - Grad_a.Grad_Test_a + Grad_b.Grad_Test_b + Grad_c.Grad_Test_c
dirichlet:
  - {field: a, region: xmax, value: 1, method: multiplier}
  - {field: b, region: xmax, value: sqrt(X(2)), method: penalty}
  - {field: c, region: xmax, value: 1}
report:
  error: {l2_norm: "[a - 1; c - 1]"}
expect:
  error: {max: 1e-9}
