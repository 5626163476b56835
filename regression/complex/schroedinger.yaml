# Schroedinger's equation in a box, i du/dt = -u''.
# Source of the answers: closed form. The lowest mode turns by exp(-i pi^2 t), and each step of
# Crank-Nicolson by (1 - i pi^2 dt/2)/(1 + i pi^2 dt/2), which keeps the norm.
parameters: {dt: 0.02, turn: (1 - 0.5i*pi^2*dt)/(1 + 0.5i*pi^2*dt)}
mesh:
  box: {cells: [8]}
fields:
  u: {degree: 4, complex: true, initial: (3 + 4i)*sin(pi*X(1))}
terms:
  - 1i*Dot_u*Test_u - Grad_u.Grad_Test_u
dirichlet:
  - {field: u, region: boundary}
analysis: {type: transient, end: 10*dt, step: dt, scheme: crank_nicolson}
report:
  middle: {value: u, at: [0.5]}
  before: {value: Previous_u, at: [0.5]}
  size: {l2_norm: u}
expect:
  middle: {value: (3 + 4i)*turn^10}
  before: {value: (3 + 4i)*turn^9}
  size: {value: 5/sqrt(2)}
