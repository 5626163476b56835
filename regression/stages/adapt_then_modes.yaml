# The modes of an L-shaped membrane, on the mesh that a static stage has adapted to its corner.
# Source: Fox, Henrici and Moler (1967), whose first eigenvalue is 9.6397238.
mesh:
  nodes: [[0, 0], [1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1]]
  cells: [{type: "GT_PK(2,1)", nodes: [[0, 1, 2], [0, 2, 3], [0, 3, 4], [0, 4, 5], [0, 5, 6], [0, 6, 7]]}]
  refine: 1
fields:
  u: {degree: 3}
terms: [Grad_u.Grad_Test_u]
dirichlet: [{field: u, region: boundary}]
stages:
  - {name: load, terms: [-Test_u], analysis: {adapt: {cycles: 10}}}
  - name: modes
    analysis: {type: eigen, count: 1, mass: u*Test_u}
    expect: {eigenvalues: {value: [9.6397238], rtol: 2e-4}}
