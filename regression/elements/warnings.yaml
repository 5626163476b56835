# A rule that ignores the pieces, and a slope given without a value, are both pointed out.
# Source: closed form. There is no load, so nothing moves.
# stderr: 12:14: warning: IM_TRIANGLE\(6\) does not follow the pieces of FEM_HCT_TRIANGLE
# stderr: warning: the value is held at 0 too
mesh:
  box: {cells: [2, 2], shape: triangle}
fields:
  w: {fem: FEM_HCT_TRIANGLE, initial: 1}
terms:
  - Hess_w:Hess_Test_w
dirichlet: [{field: w, region: boundary, normal_derivative: 0}]
integration: IM_TRIANGLE(6)
report:
  size: {l2_norm: w}
expect:
  size: {max: 1e-12}
