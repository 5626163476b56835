# Two bars in the plane meet at a loaded joint: cells of lower dimension than the space, and point regions.
mesh:
  nodes: [[0, 0], [8, 0], [4, 3]]
  cells:
    - {type: "GT_PK(1,1)", nodes: [[0, 2], [2, 1]]}
parameters: {EA: 1000}
regions:
  west: {point: [0, 0]}
  east: {point: [8, 0]}
  joint: {point: [4, 3]}
fields:
  u: {degree: 1, components: 2}
terms:
  - EA*Trace(Grad_u)*Trace(Grad_Test_u)
  - {form: 18*Test_u(2), region: joint}
dirichlet:
  - {field: u, region: [west, east]}
report:
  movement: {integral: u, region: joint}
  support: {reaction: u, region: west}
# Source of the answers: closed form: each bar carries -15 and shortens by 0.075.
expect:
  movement: {value: [0, -0.125], atol: 1e-10}
  support: {value: [12, 9], atol: 1e-08}
