# A strip with a complex modulus and no lateral contraction is pulled at one end.
# Source of the answers: closed form. With k^2 = density omega^2 / E, the displacement is
# F sin(k x) / (E k cos(k L)) and the stress F cos(k x) / cos(k L).
parameters:
  E: 100*(1 + 0.2i)
  density: 2
  F: 3 - 1i
  k: omega*sqrt(density/E)
  last_k: 2*pi*1.5*sqrt(density/E)
mesh:
  box: {cells: [8, 1], max: [2, 0.5]}
fields:
  u: {degree: 4, components: 2}
terms:
  - {brick: linear_elasticity, field: u, young: E, poisson: 0}
  - {brick: mass, field: u, density: density, derivative: 2}
  - {brick: source, field: u, region: xmax, value: [F, 0]}
dirichlet:
  - {field: u, region: xmin, component: 1}
  - {field: u, region: ymin, direction: Normal}
analysis: {type: harmonic, frequencies: [3, 0.5, 1.5]}
report:
  error: {l2_norm: "u - [F*sin(k*X(1))/(E*k*cos(2*k)); 0]"}
  stress: {mean: u_stress, region: xmin}
  equivalent: {value: u_von_mises, at: [0, 0.2]}
  support: {reaction: u, region: xmin}
  strain_rate: {mean: "Grad_Dot_u(1,1)/(1i*omega)", region: xmin}
  cycles: frequency
expect:
  error: {max: 1e-7}
  stress: {value: [[F/cos(2*last_k), 0], [0, 0]], rtol: 1e-4}
  equivalent: {value: abs(F/cos(2*last_k)), rtol: 1e-4}
  support: {value: [-0.5*F/cos(2*last_k), 0]}
  strain_rate: {value: F/(E*cos(2*last_k)), rtol: 1e-4}
  cycles: {value: 1.5}
output:
  fields: {u: u, stress: u_stress, equivalent: u_von_mises}
