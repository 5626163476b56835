# Heat through a plate with an inclusion: curved cells, a flux, a Robin side and a reaction.
mesh: ../meshes/plate_tri6.msh
parameters: {h: 12, ambient: 20, inflow: 300}
data:
  k: {by_region: {matrix: 45, inclusion: 390}}
fields:
  T: {degree: 2}
integration: 8
terms:
  - k*Grad_T.Grad_Test_T
  - {form: -inflow*Test_T, region: right}
  - {form: h*(T - ambient)*Test_T, region: [top, bottom]}
dirichlet:
  - {field: T, region: left, value: 100}
report:
  inclusion_area: {integral: 1, region: inclusion}
  inclusion_mean: {mean: T, region: inclusion}
  lost: {integral: h*(T - ambient), region: [top, bottom]}
  supplied: {reaction: T, region: left}
  probe: {value: T, at: [1.08, 0.55]}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  inclusion_area: {value: 0.28269942494762934, atol: 3e-08}
  inclusion_mean: {value: 76.45269883394035, atol: 8e-06}
  lost: {value: 2602.0626150677745, atol: 0.0003}
  supplied: {value: 2302.0626150677745, atol: 0.0002}
  probe: {value: 75.4970049337585, atol: 8e-06}
