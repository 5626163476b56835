# Fields on a face, on an edge and at a vertex of a block, each with an equation of its own.
mesh:
  nodes: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1], [1, 1, 1],
          [2, 0, 0], [2, 1, 0], [2, 0, 1], [2, 1, 1], [2, 1, 3]]
  cells:
    - {type: "GT_QK(3,1)", nodes: [[0, 1, 2, 3, 4, 5, 6, 7], [11, 10, 9, 8, 7, 5, 3, 1]]}
    - {type: "GT_PK(1,1)", nodes: [[6, 7], [11, 7]], region: edge}
    - {type: "GT_PK(1,1)", nodes: [[11, 12]], region: mast}
regions:
  top: {boundary: X(3) == 1}
  start: {point: [0, 1, 1]}
  tip: {point: [2, 1, 3]}
fields:
  film: {degree: 3, region: top}
  wire: {degree: 3, region: [edge, mast]}
  steps: {degree: 0, region: edge}
  knob: {degree: 1, components: 2, region: tip}
terms:
  - {form: "(film - X(1)*sqr(X(2)))*Test_film + (Grad_film - Grad(X(1)*sqr(X(2)))).Grad_Test_film",
     region: top}
  - {form: Grad_wire.Grad_Test_wire - Test_wire, region: [edge, mast]}
  - {form: (steps - X(1))*Test_steps, region: edge}
  - {form: "(knob - [wire; 1]).Test_knob", region: tip}
dirichlet:
  - {field: wire, region: start}
report:
  film_slope: {value: Grad_film, at: [1.5, 0.5, 1], region: top}
  on_edge: {integral: film, region: edge}
  highest_step: {max: steps, region: edge}
  at_tip: {integral: knob, region: tip}
  along_wire: {value: Grad_wire, at: [2, 1, 2], region: mast}
# Source of the answers: film = x y^2, and wire = s (8 - s) / 2 at the distance s along it.
expect:
  film_slope: {value: [0.25, 1.5, 0], atol: 1e-11}
  on_edge: {value: 2, rtol: 1e-11}
  highest_step: {value: 1.5, rtol: 1e-12}
  at_tip: {value: [8, 1], rtol: 1e-11}
  along_wire: {value: [0, 0, 1], atol: 1e-11}
