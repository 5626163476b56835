# A plate with a notch is pulled until it breaks. The crack is a field d, which rises from 0 to 1
# over a width of about 2 l and never heals. Displacement and damage minimise in turn
#   (1 - d)^2 (elastic energy) + 3/8 Gc (d/l + l |grad d|^2).
# This is the upper half: the notch is the free part of its lower edge.
#
#   ritz run decks/phase_field.yaml
#
# The crack crosses the plate within one step. The energy that it has taken is then Griffith's, Gc
# for each unit of length, and a little more for the cells that it fills and for its end.
title: Phase-field fracture of a notched plate
parameters:
  n: 40
  lambda: 121e3   # MPa
  mu: 81e3
  Gc: 2.7         # N/mm
  l: 0.03         # mm
mesh:
  box: {cells: [n, n/2]}
  transform: [X(1), X(2)*(0.05 + 0.45*X(2))]
regions:
  ligament: {boundary: X(2) == 0 and X(1) >= 0.5}
define:
  elastic: lambda*sqr(Div_u)/2 + mu*Norm_sqr(Sym(Grad_u))
  surface: 3/8*(d/l + l*Norm_sqr(Grad_d))
fields:
  u: {degree: 1, components: 2}
  d: {degree: 1, lower: Previous_d, upper: 1}
terms:
  - potential: (sqr(1 - d) + 1e-8)*elastic + Gc*surface
dirichlet:
  - {field: u, region: ligament, component: 2}
  - {field: u, region: ymax, value: [0, 0.005*t]}
analysis: {type: transient, end: 1, steps: 10}
solver:
  staggered: [[u], [d]]
  tolerance: 1e-5
report:
  pull: {reaction: u, region: ymax}
  force: pull(2)
  crack_length: {integral: 2*surface}
expect:
  force: {value: 0, atol: 5}   # Of about 850 N/mm at the peak.
  crack_length: {value: 0.5, rtol: 0.2}
