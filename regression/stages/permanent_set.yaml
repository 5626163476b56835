# A steel bar is pulled past yield, released and pulled again less hard: plastic state carries from stage to stage.
# Source: closed form. The plastic strain is (400 - 250)/H = 0.003, and keeps the volume.
mesh:
  box: {cells: [2, 1, 1], max: [2, 1, 1]}
fields:
  u: {degree: 1, components: 3}
integration: 3
terms:
  - {brick: plasticity, field: u, young: 200e3, poisson: 0.3, yield_stress: 250, isotropic_hardening: 50e3}
dirichlet:
  - {field: u, region: xmin, component: 1}
  - {field: u, region: ymin, component: 2}
  - {field: u, region: zmin, component: 3}
report:
  corner: {value: u, at: [2, 1, 1]}
  plastic_strain: {mean: u_plastic_strain}
stages:
  - name: pull
    terms: [{brick: source, field: u, region: xmax, value: [400*t, 0, 0]}]
    analysis: {type: transient, end: 1, steps: 4}
  - name: release
  - name: pull_again
    terms: [{brick: source, field: u, region: xmax, value: [300, 0, 0]}]
    expect: {corner: [0.009, -0.00195, -0.00195], plastic_strain: 0.003}
