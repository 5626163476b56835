# A block starts above a floor, and nothing but a bound on one component holds it up.
# Source: closed form for a column under its weight, which the quadratic elements hold.
parameters: {E: 2e11, weight: 8e4, gap: 1e-3}
mesh:
  box: {cells: [4, 4], max: [1, 2]}
fields:
  u: {degree: 2, components: 2, lower: [none, -gap - X(2)]}
terms:
  - E*Sym(Grad_u):Grad_Test_u + weight*Test_u(2)
dirichlet:
  - {field: u, region: xmin, component: 1}
report:
  shortening: {mean: -gap - u(2), region: ymax}
  floor: {reaction: u, region: ymin}
expect:
  shortening: {value: 2*weight/E, rtol: 1e-8}
  floor: {value: [0, 2*weight], atol: 1e-3}
