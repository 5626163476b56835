# Derivatives through a nonlinear solve whose tangent is not symmetric, so the adjoint needs its transpose.
# Source: closed form by Kirchhoff's transform, T + beta T^2/2 = power x (1 - x)/2 + x (wall + beta wall^2/2).
parameters: {beta: 0.8, power: 10, wall: 0.5}
mesh:
  box: {cells: [16]}
data:
  heating: {fem: "FEM_PK(1,1)", value: 1}
fields:
  T: {degree: 3}
terms:
  - (1 + beta*T)*Grad_T.Grad_Test_T - power*heating*Test_T
dirichlet:
  - {field: T, region: xmin}
  - {field: T, region: xmax, value: wall}
report:
  probe: {value: T, at: [0.25]}
  size: {l2_norm: T}
  probe_slopes: {derivative: probe, parameters: [beta, power, wall]}
  size_slopes: {derivative: size, parameters: [beta, power, wall]}
output:
  fields:
    T: T
    sensitivity: {derivative: size, data: heating}
expect:
  probe_slopes: {value: [-0.183790426033, 0.0566364462497, 0.211442732666], rtol: 1e-5}
  size_slopes: {value: [-0.197100437583, 0.0506083092593, 0.415015080071], rtol: 1e-5}
