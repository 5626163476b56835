# A flux or a circulation is given by a component or a direction that spans it.
# Source: closed form. A constant trace lies in each space, so its integral over a side of the
# unit cube is that constant.
mesh:
  box: {cells: [2, 2, 2], shape: tetrahedron}
fields:
  q: {fem: FEM_RT0(3)}
  e: {fem: FEM_NEDELEC(3)}
terms:
  - q.Test_q + e.Test_e
dirichlet:
  - {field: q, region: [xmin, xmax], component: 1, value: 3}
  - {field: q, region: ymin, direction: [0, 2, 0], value: 8, method: multiplier}
  - {field: q, region: zmax, direction: -Normal, value: 5}
  - {field: e, region: ymax, component: [3, 1], value: [6, 7]}
report:
  along_x: {integral: q(1), region: xmin}
  along_y: {integral: q(2), region: ymin}
  along_z: {integral: q(3), region: zmax}
  tangential: {integral: "[e(1); e(3)]", region: ymax}
expect:
  along_x: {value: 3, atol: 1e-10}
  along_y: {value: 4, atol: 1e-10}
  along_z: {value: -5, atol: 1e-10}
  tangential: {value: [7, 6], atol: 1e-10}
