# A plucked string is run in two stages with an eigen stage between; time and velocity carry over as in an unbroken run.
# Source: closed form of the discrete problem. After n steps the middle is at cos(n a) with the velocity
# -w sin(n a), where tan(a/2) = w dt/2 and w^2 = 6 (1 - cos(pi h))/(h^2 (2 + cos(pi h))).
x-inertia: &inertia [Dot2_u*Test_u]
x-motion: &motion
  deflection: {value: u, at: [0.5]}
  velocity: {value: Dot_u, at: [0.5]}
mesh:
  box: {cells: [16]}
fields:
  u: {degree: 1, initial: sin(pi*X(1))}
terms:
  - Grad_u.Grad_Test_u
dirichlet:
  - {field: u, region: boundary}
stages:
  - name: early
    terms: *inertia
    analysis: {type: transient, scheme: newmark, beta: 0.25, gamma: 0.5, end: 0.4, steps: 8}
    report: *motion
  - name: modes
    analysis: {type: eigen, count: 1, mass: u*Test_u}
  - name: late
    terms: *inertia
    analysis: {type: transient, scheme: newmark, beta: 0.25, gamma: 0.5, end: 1.2, steps: 16}
    report: *motion
    expect: {deflection: -0.810015888356, velocity: 1.84521561754}
