# Each method holds a complex value, also where the coefficient has no real part.
# Source of the answers: the solution is quadratic and lies in the space. The reaction on xmin is
# minus the integral of a du/dx there.
parameters: {a: 1 + 2i, b: -3i}
mesh:
  box: {cells: [3, 2], shape: triangle}
define:
  exact: (1 - 1i)*X(1)^2 + (2 + 3i)*X(1) + 1i
  equation(w, c): c*Grad_w.Grad_Test_w + (1i*(w - exact) + c*Div(Grad(exact)))*Test_w
fields:
  e: {degree: 2, complex: true}
  m: {degree: 2, complex: true}
  p: {degree: 2, complex: true}
  n: {degree: 2, complex: true}
  q: {degree: 2, complex: true}
terms:
  - equation(e, a) + equation(m, a) + equation(p, b) + equation(n, a) + equation(q, b)
dirichlet:
  - {field: e, region: [xmin, xmax], value: exact}
  - {field: m, region: [xmin, xmax], value: exact, method: multiplier}
  - {field: p, region: [xmin, xmax], value: exact, method: penalty}
  - {field: n, region: [xmin, xmax], value: exact, method: nitsche}
  - {field: q, region: [xmin, xmax], value: exact, method: nitsche}
report:
  error: {l2_norm: [e - exact, m - exact, n - exact, q - exact]}
  penalty_error: {l2_norm: p - exact}
  eliminated: {reaction: e, region: xmin}
  multiplied: {reaction: m, region: xmin}
  penalised: {reaction: p, region: xmin}
  weak: {reaction: n, region: xmin}
expect:
  error: {max: 1e-10}
  penalty_error: {max: 1e-7}
  eliminated: {value: -a*(2 + 3i), rtol: 1e-10}
  multiplied: {value: -a*(2 + 3i), rtol: 1e-10}
  penalised: {value: -b*(2 + 3i)}
  weak: {value: -a*(2 + 3i), rtol: 1e-10}
