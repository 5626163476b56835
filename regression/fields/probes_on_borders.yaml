# Probes on a vertex, an edge, a corner and a curved boundary that bulges above every vertex: each is found, once.
mesh:
  box: {cells: [3, 2]}
  degree: 2
  transform: [X(1), X(2)*(1 + X(1)*(1 - X(1)))]
fields:
  u: {degree: 2}
integration: IM_GAUSS_PARALLELEPIPED(2,11)
terms:
  - Grad_u.Grad_Test_u - (1 + 8*X(1)*X(2))*Test_u
dirichlet:
  - {field: u, region: xmin}
report:
  vertex: {value: u, at: [1/3, 11/18]}
  straight_edge: {value: u, at: [2/3, 0.2]}
  curved_edge: {value: u, at: [0.8, 0.58]}
  corner: {value: u, at: [1, 1]}
  curved_boundary: {value: u, at: [0.45, 1.2475]}
  under_the_bulge: {value: u, at: [0.5, 1.24]}
# Source of the answers: GetFEM 5.4.2 on the same mesh; its probes agree with interpolation in the
# box's own coordinates.
expect:
  vertex: {value: 1.0846992170276222, rtol: 1e-07}
  straight_edge: {value: 1.5786386475540104, rtol: 1e-07}
  curved_edge: {value: 1.9880706465287066, rtol: 1e-07}
  corner: {value: 2.3143093968243, rtol: 1e-07}
  curved_boundary: {value: 1.7760208239900046, rtol: 1e-07}
  under_the_bulge: {value: 1.857800891370311, rtol: 1e-07}
