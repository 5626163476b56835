# With the matching rule, the mass matrix of the Gauss-Lobatto element is diagonal. So the
# projection of a function is its interpolant.
mesh:
  box: {cells: [3]}
data:
  w: {fem: FEM_PK_GAUSSLOBATTO1D(3), value: sin(9*X(1))}
fields:
  u: {fem: FEM_PK_GAUSSLOBATTO1D(3)}
terms:
  - {form: (u - sin(9*X(1)))*Test_u, integration: IM_GAUSSLOBATTO1D(5)}
report:
  difference: {l2_norm: u - w}
# Closed form.
expect:
  difference: {value: 0, atol: 1e-13}
