# A tensor field with prescribed entries, a global matrix that is its mean, and data of each kind.
mesh:
  box: {cells: [2, 2], shape: triangle}
regions:
  left: {cells: X(1) < 0.5}
data:
  shear: {degree: 1, components: [2, 3], value: [[1, X(1), 3], [X(2), 5, 6]]}
  density: {by_region: {left: "ramp(X(1))"}, default: "2*shear(1, 1)"}
  ramp: {table: [[0, 0], [0.5, 1], [1, 1]]}
  rough: {degree: 0, value: density}
  local: {degree: 2, region: left, value: sqr(X(2))}
fields:
  s: {degree: 1, components: [2, 3]}
  average: {size: [2, 3]}
  root: {size: 2, initial: [1, -1]}
terms:
  - potential: Norm_sqr(Grad_s)/2
  - (average - s):Test_average
  - "[sqr(root(1)) - density; sqr(root(2)) - 4].Test_root"
dirichlet:
  - {field: s, region: boundary, value: shear}
  - {field: s, region: boundary, component: [5, 2], value: [-3, X(1) + X(2)]}
report:
  mean_tensor: average
  roots: root
  rough_mass: {integral: rough}
  curvature: {mean: Hess_local, region: left}
# Source of the answers: linear boundary values are harmonic, and the mean density is 1.25.
expect:
  mean_tensor: {value: [[1, 0.5, -3], [1, 5, 6]], atol: 1e-11}
  roots: {value: [sqrt(1.25), -2], atol: 1e-9}
  rough_mass: {value: 1.25, rtol: 1e-12}
  curvature: {value: [[0, 0], [0, 2]], atol: 1e-11}
