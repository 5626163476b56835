# Poiseuille flow in micrometres: Nitsche's flux takes the pressure from a term of its own.
parameters: {L: 1e-6, mu: 1e-3}
mesh:
  box: {cells: [3, 2], shape: triangle}
  scale: L
define:
  profile: [X(2)/L*(1 - X(2)/L), 0]
fields:
  v: {degree: 2, components: 2}
  p: {degree: 1}
terms:
  - mu*Grad_v:Grad_Test_v
  - -p*Div_Test_v
  - -Test_p*Div_v
dirichlet:
  - {field: v, region: [xmin, ymin, ymax], value: profile, method: nitsche}
report:
  error: {max: Norm(v - profile)}
  inlet: {mean: p, region: xmin}
# Source of the answers: the pressure falls by 2 mu / L along the channel.
expect:
  error: {max: 1e-11}
  inlet: {value: 2*mu/L, rtol: 1e-10}
