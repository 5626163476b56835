# A sphere radiates sound, as a body of revolution, through a boundary that is exact for it.
# Source of the answers: closed form, p = exp(-i k (r - 1))/r.
parameters: {k: 3 - 0.2i}
mesh:
  box: {cells: [4, 6], min: [1, -pi/2], max: [2, pi/2]}
  degree: 4
  transform: "X(1)*[cos(X(2)); sin(X(2))]"
  axisymmetric: true
fields:
  p: {degree: 4, complex: true}
terms:
  - {brick: helmholtz, field: p, wavenumber: k}
  - {brick: robin, field: p, region: xmax, coefficient: 1i*k + 1/2}
dirichlet:
  - {field: p, region: xmin, value: 1}
report:
  outer: {mean: p, region: xmax}
  outflow: {reaction: p, region: xmin}
expect:
  outer: {value: exp(-1i*k)/2, rtol: 1e-5}
  outflow: {value: 4*pi*(1 + 1i*k), rtol: 1e-5}
