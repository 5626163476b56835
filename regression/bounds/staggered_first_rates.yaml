# Biot's consolidation by Crank-Nicolson, where sweeps converge for each step but not for the first rates.
# Source: the same deck without `staggered`.
mesh:
  box: {cells: [8]}
fields:
  u: {degree: 2}
  p: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - p*Grad_Test_u(1)
  - (Dot_p + Grad_Dot_u(1))*Test_p + Grad_p.Grad_Test_p
  - {form: Test_u, region: xmax}
dirichlet: [{field: u, region: xmin}, {field: p, region: xmax}]
analysis: {type: transient, end: 0.5, steps: 5, scheme: crank_nicolson}
solver: {staggered: [u, p]}
report:
  pressure: {mean: p}
expect:
  pressure: {value: 0.21541, atol: 1e-5}
