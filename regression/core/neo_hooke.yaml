# A hyperelastic block given by its energy alone; Newton needs the exact second derivative.
mesh:
  box: {cells: [4, 2, 2], max: [2, 1, 1], shape: tetrahedron}
parameters: {mu: 1, lam: 2}
define:
  F: Id(3) + Grad_u
fields:
  u: {degree: 2, components: 3}
integration: 6
terms:
  - potential: mu/2*(Norm_sqr(F) - 3) - mu*log(Det(F)) + lam/2*sqr(log(Det(F)))
  - {form: "-[0.3; 0.02; 0].Test_u", region: xmax}
dirichlet:
  - {field: u, region: xmin}
report:
  stretch: {mean: u(1), region: xmax}
  deflection: {mean: u(2), region: xmax}
  volume: {integral: Det(F)}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  stretch: {value: 0.23832564311402094, atol: 2e-08}
  deflection: {value: 0.10299323481988647, atol: 1e-08}
  volume: {value: 2.083228854082841, atol: 2e-07}
