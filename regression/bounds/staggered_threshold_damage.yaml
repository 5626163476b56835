# Damage with a threshold, in a short bar that is pulled past it and then let go halfway. The ends
# are held by multipliers, which go with the displacement.
# Source: closed form. The bar stays uniform, with d = 1 - w/(E e^2) at the largest strain e.
parameters: {E: 100, w: 1}
mesh:
  box: {cells: [6]}
data:
  strain: {table: [[0, 0], [1, 0.125], [2, 0.05]]}
fields:
  u: {degree: 1}
  d: {degree: 1, lower: Previous_d, upper: 1}
terms:
  - potential: sqr(1 - d)*E*Norm_sqr(Grad_u)/2 + w*(d + 4*Norm_sqr(Grad_d))
dirichlet:
  - {field: u, region: boundary, value: strain(t)*X(1), method: multiplier}
analysis: {type: transient, end: 2, steps: 6}
solver:
  staggered: [u, d]
report:
  damage: {mean: d}
  force: {reaction: u, region: xmax}
expect:
  damage: {value: 0.36, rtol: 1e-8}
  force: {value: 0.64^2*E*0.05, rtol: 1e-8}
