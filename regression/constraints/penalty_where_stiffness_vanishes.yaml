# The conductivity is zero at the prescribed value, which the penalty must hold all the same.
mesh:
  box: {cells: [4]}
fields:
  u: {degree: 1, initial: 1}
terms:
  - u*Grad_u.Grad_Test_u
dirichlet:
  - {field: u, region: xmin, method: penalty}
  - {field: u, region: xmax, value: 1}
report:
  middle: {value: u, at: [0.5]}
# Source of the answers: u = sqrt(x), which linear elements meet at their nodes.
expect:
  middle: {value: sqrt(0.5), rtol: 1e-7}
