# A square drum skin of side L is tightened, clamped where it stands, warmed, and then struck.
#
#   ritz run decks/drum.yaml
#
# Warming by T slackens the tension to s = pull - E alpha T/(1 - nu). The lowest note of a square
# membrane is sqrt(s/(2 rho))/L.
title: A drum that goes flat
parameters:
  L: 0.4
  E: 3e9
  nu: 0.35
  rho: 1400
  alpha: 2e-5
  pull: 8e6
  heating: 0.5    # kelvins a second
  warm: pull - E*alpha*60*heating/(1 - nu)
mesh:
  box: {cells: [8, 8], max: [L, L]}
fields:
  u: {degree: 1, components: 2}    # in the plane
  w: {degree: 3}                   # across it
  T: {degree: 1}
terms:
  - {brick: linear_elasticity, field: u, young: E, poisson: nu, plane: stress, thermal_strain: alpha*T}
  - (Resize(u_stress, 2)*Grad_w).Grad_Test_w
dirichlet:
  - {field: u, region: xmin, component: 1}
  - {field: u, region: ymin, component: 2}
  - {field: w, region: boundary}
report:
  tension: {mean: "u_stress(1,1)"}
stages:
  - name: tighten
    solve: [u]
    terms: [{brick: pressure, field: u, region: [xmax, ymax], value: -pull}]
    expect: {tension: pull}
  - name: warm
    solve: [u, T]
    terms: [(Dot_T - heating)*Test_T]
    dirichlet: [{field: u, region: [xmax, ymax], value: Start_u}]
    analysis: {type: transient, end: 60, steps: 4}
    expect: {tension: warm}
  - name: strike
    solve: [w]
    analysis: {type: eigen, count: 4, mass: rho*w*Test_w}
    report: {note: sqrt(eigenvalues(1))/(2*pi)}
    expect: {note: sqrt(warm/(2*rho))/L}
    output: {fields: {w: w}}
