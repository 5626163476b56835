# A quarter of a simply supported square plate, with lines of symmetry, in millimetres and turned.
# Source: Navier's series, w = 0.00406235 q a^4 / D at the centre; the supports carry the load.
parameters: {a: 1000}
mesh:
  box: {cells: [16, 16], max: [a/2, a/2], shape: triangle}
  transform: [0.8*X(1) - 0.6*X(2), 0.6*X(1) + 0.8*X(2)]
define:
  plate(H, T, v): H:T - v/a^4
fields:
  w: {fem: FEM_ARGYRIS}
  h: {fem: FEM_HCT_TRIANGLE}
  r: {fem: FEM_REDUCED_HCT_TRIANGLE}
  m: {fem: FEM_MORLEY}
terms:
  - plate(Hess_w, Hess_Test_w, Test_w)
  - plate(Hess_h, Hess_Test_h, Test_h) + plate(Hess_r, Hess_Test_r, Test_r)
  - plate(Hess_m, Hess_Test_m, Test_m)
dirichlet:
  - {field: w, region: [xmax, ymax]}
  - {field: h, region: [xmax, ymax]}
  - {field: r, region: [xmax, ymax]}
  - {field: m, region: [xmax, ymax]}
  - {field: w, region: [xmin, ymin], value: free, normal_derivative: 0}
  - {field: h, region: [xmin, ymin], value: free, normal_derivative: 0}
  - {field: r, region: [xmin, ymin], value: free, normal_derivative: 0}
  - {field: m, region: [xmin, ymin], value: free, normal_derivative: 0}
report:
  argyris: {value: w, at: [0, 0]}
  hct: {max: h}
  reduced: {value: r, at: [0, 0]}
  morley: {value: m, at: [0, 0]}
  support: {reaction: w, region: [xmax, ymax]}
expect:
  argyris: {value: 0.00406235, rtol: 1e-6}
  hct: {value: 0.00406235, rtol: 1e-5}
  reduced: {value: 0.00406235, rtol: 1e-3}
  morley: {value: 0.00406235, rtol: 1e-2}
  support: {value: -1/(4*a^2), rtol: 1e-8}
