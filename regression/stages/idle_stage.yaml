# A stage that changes nothing leaves a rubber block on a penalised floor where it is: the penalty
# scales by the stiffness at the initial state in every stage.
# Source: the equations of the two stages are the same.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1, components: 2}
terms:
  - {brick: hyperelasticity, field: u, law: Saint_Venant_Kirchhoff, parameters: [5, 5]}
  - {brick: contact, field: u, region: ymin, obstacle: X(2), method: penalty}
dirichlet:
  - {field: u, region: ymax, value: [0, -0.1]}
stages:
  - {name: press}
  - {name: idle, report: {drift: {l2_norm: u - Start_u}}, expect: {drift: {max: 1e-10}}}
