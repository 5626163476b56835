# The derivatives of a complex value, also through a complex parameter.
# Source: closed form. u = cos(k x)/cos(k) with k = a - b i, so at x = 0 du/dk = sin(k)/cos(k)^2.
parameters: {a: 1, b: 0.3, k: a - b*1i, slope: sin(k)/sqr(cos(k))}
mesh:
  box: {cells: [8]}
fields:
  u: {degree: 3, complex: true}
terms:
  - {brick: helmholtz, field: u, wavenumber: k}
dirichlet:
  - {field: u, region: xmax, value: 1}
report:
  wall: {value: u, at: [0]}
  slopes: {derivative: wall, parameters: [a, b]}
expect:
  slopes: [slope, -1i*slope]
