# A flux on a body of revolution, read through a map; a Hermite field on part of the mesh, held on
# cells and nonlinear; and a periodic flux with an offset.
# Source: closed form. Each solution lies in its space.
mesh:
  box: {cells: [4, 4], min: [1, 0], max: [2, 1], shape: triangle}
  axisymmetric: true
regions:
  lower: {cells: X(2) < 0.5}
  core: {cells: X(2) < 0.25}
transformations:
  mirror: {map: "[X(1); 1 - X(2)]"}
define:
  cubic: X(1)*X(2)^2
fields:
  q: {fem: FEM_RT0(2)}
  r: {fem: "FEM_NEDELEC(2,2)"}
  u: {fem: FEM_HERMITE(2), region: lower}
terms:
  - (q - X).Test_q + (Div_q - 3)*Div_Test_q
  - (r - Interpolate(q, mirror)).Test_r
  - {form: (u + u^3 - cubic - cubic^3)*Test_u, region: lower}
dirichlet:
  - {field: u, region: core, value: cubic}
periodic:
  - {field: q, region: ymax, map: "X - [0;1]", offset: [0, 1]}
report:
  vectors: {l2_norm: "Norm(q - X) + Norm(r - [X(1); 1 - X(2)])"}
  scalar: {l2_norm: u - cubic, region: lower}
expect:
  vectors: {max: 1e-10}
  scalar: {max: 1e-9}
