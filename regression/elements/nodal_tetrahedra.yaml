# Bubbles and composites on tetrahedra, with the automatic rule.
# The best approximation in the (broken) H1 norm depends only on the space, not on its basis.
mesh:
  box: {cells: [2, 1, 1], shape: simplex}
define:
  target: X(1)*X(1)*X(2)*X(3) + pow(X(1), 5)/4
fields:
  a: {fem: "FEM_PK_WITH_CUBIC_BUBBLE(3,1)"}
  b: {fem: "FEM_STRUCTURED_COMPOSITE(FEM_PK(3,1),3)"}
terms:
  - (a - target)*Test_a + (Grad_a - Grad(target)).Grad_Test_a
  - (b - target)*Test_b + (Grad_b - Grad(target)).Grad_Test_b
report:
  a_error: {l2_norm: a - target}
  b_error: {l2_norm: b - target}
# Source of the answers: GetFEM 5.4.2 on the same mesh, with rules that are exact.
expect:
  a_error: {value: 0.0667240627061, rtol: 1e-7}
  b_error: {value: 0.0192230279273, rtol: 1e-7}
