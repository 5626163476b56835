# Four strings lie on a table from their left ends, which each method holds on the table itself.
# Source: closed form, u = 4 (x - 1/2)^2 beyond the middle, whose nodal values the elements have.
mesh:
  box: {cells: [16]}
fields:
  a: {degree: 1, lower: 0}
  b: {degree: 1, lower: 0}
  c: {degree: 1, lower: 0}
  d: {degree: 1, lower: 0}
terms:
  - potential: Norm_sqr([Grad_a; Grad_b; Grad_c; Grad_d])/2 + 8*(a + b + c + d)
dirichlet:
  - {field: a, region: boundary, value: X(1)}
  - {field: b, region: boundary, value: X(1), method: multiplier}
  - {field: c, region: boundary, value: X(1), method: penalty}
  - {field: d, region: xmin, method: nitsche}
  - {field: d, region: xmax, value: 1}
report:
  heights: {value: [a, b, c, d], at: [0.75]}
  support: {reaction: b, region: xmax}
expect:
  heights: {value: [0.25, 0.25, 0.25, 0.25], atol: 1e-7}
  support: {value: 4, rtol: 1e-9}
