# A quarter of a simply supported round plate, on straight cells. Morley's element converges to it.
# A C1 element does not, which is pointed out.
# Source: closed form, w = (5 + nu) / (64 (1 + nu)) at the centre, here with nu = 0.
# stderr: has slight corners, at each of which this also holds the slope of FEM_HCT_TRIANGLE
mesh:
  box: {cells: [24, 24], shape: triangle}
  transform: [X(1)*sqrt(1 - X(2)^2/2), X(2)*sqrt(1 - X(1)^2/2)]
fields:
  m: {fem: FEM_MORLEY}
  h: {fem: FEM_HCT_TRIANGLE}
terms:
  - Hess_m:Hess_Test_m - Test_m + Hess_h:Hess_Test_h - Test_h
dirichlet:
  - {field: m, region: [xmax, ymax]}
  - {field: h, region: [xmax, ymax]}
  - {field: m, region: [xmin, ymin], value: free, normal_derivative: 0}
  - {field: h, region: [xmin, ymin], value: free, normal_derivative: 0}
report:
  morley: {value: m, at: [0, 0]}
expect:
  morley: {value: 5/64, rtol: 2e-3}
