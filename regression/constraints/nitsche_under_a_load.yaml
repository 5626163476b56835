# A load and a spring act on the whole boundary. Where the field is held they only add to the reaction.
mesh:
  box: {cells: [3, 2], shape: triangle}
define:
  exact: sqr(X(1)) + X(1)*X(2) + 1
fields:
  u: {degree: 2}
  w: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + 2*Test_u
  - {form: (3*(u - exact) - Grad(exact).Normal)*Test_u, region: boundary}
  - Grad_w.Grad_Test_w - exp(X(1) + X(2))*Test_w
dirichlet:
  - {field: u, region: xmin, value: exact, method: nitsche}
  - {field: w, region: xmin, value: sqr(X(2)), method: nitsche}
integration: 12
report:
  error: {l2_norm: u - exact}
  support: {reaction: w, region: xmin}
# Source of the answers: u lies in the space, and the support of w carries its whole load.
expect:
  error: {max: 1e-11}
  support: {value: -sqr(exp(1) - 1), atol: 1e-10}
