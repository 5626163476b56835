# The point that is looked up depends on the unknown, so the tangent needs the map's derivative:
# with it Newton ends at once, without it the iteration hardly contracts.
mesh:
  box: {cells: [4, 4], shape: triangle}
meshes:
  background:
    box: {cells: [5, 5], min: [-2, -2], max: [3, 3]}
data:
  pull: {fem: "FEM_QK(2,1)", components: 2, region: background.all, value: -0.9*X}
transformations:
  deformed: {map: X + u, region: background.all}
fields:
  u: {degree: 1, components: 2}
terms:
  - (u - Interpolate(pull, deformed)).Test_u
report:
  travel: {integral: u}
# Source of the answers: closed form: u = -9/19 X.
expect:
  travel: {value: [-0.23684210526315788, -0.23684210526315788], atol: 1e-09}
