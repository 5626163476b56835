# Non-breaking spaces and the Unicode minus sign, in numbers and in an expression.
parameters:
  n: 4
  E: 210000000000
  thickness: 1e−3
  load: −420000
  offset: −0.002 
mesh:
  box: {cells: [n, 2], max: [2, 1], shape: triangle}
fields:
  u:
    fem: FEM_PK(2,2)
integration: IM_TRIANGLE(4)
terms:
  - E*thickness*Grad_u.Grad_Test_u − load * Test_u
dirichlet:
  - {field: u, region: xmin, value: offset}
report:
  tip: {integral: u, region: xmax}
  total: {integral: u}
# Source of the answers: Closed form: u = -0.002 - 0.002 (2 x - x^2/2), which the elements hold
# exactly.
expect:
  tip: {value: -0.006, rtol: 1e-08}
  total: {value: -0.009333333333333332, rtol: 1e-08}
