# An alternating voltage heats a real field, and a potential makes a complex one nonlinear.
# Source of the answers: closed form. V is linear, so T = |3 + 4i|^2 x (1 - x)/2. The amplitude psi
# is uniform, has the phase of its load, and its modulus r solves r + r^3 = 10.
mesh:
  box: {cells: [4]}
fields:
  V: {degree: 1, complex: true}
  T: {degree: 2}
  psi: {degree: 1, complex: true}
terms:
  - (1 + 0.3i)*Grad_V.Grad_Test_V
  - Grad_T.Grad_Test_T - Norm_sqr(Grad_V)*Test_T
  - {potential: Norm_sqr(Grad_psi)/2 + Norm_sqr(psi)/2 + Norm_sqr(psi)^2/4}
  - {potential: -(6 - 8i)*psi}
dirichlet:
  - {field: V, region: boundary, value: (3 + 4i)*X(1)}
  - {field: T, region: boundary}
report:
  peak: {max: T}
  amplitude: {mean: psi}
expect:
  peak: {value: 25/8, rtol: 1e-10}
  amplitude: {value: 1.2 - 1.6i, rtol: 1e-9}
