# A rule from the deck's own file, inside a product.
mesh:
  box: {cells: [1, 1]}
cubature: [radau.txt]
integration: IM_PRODUCT(IM_RADAU,IM_GAUSS1D(3))
report:
  within_degree: {integral: X(1)^2*X(2)^3}
  beyond_degree: {integral: X(1)^3}
# Closed form: 1/3 * 1/4, and the rule's own sum 3/4 * (2/3)^3.
expect:
  within_degree: {value: 1/12, rtol: 1e-13}
  beyond_degree: {value: 2/9, rtol: 1e-13}
