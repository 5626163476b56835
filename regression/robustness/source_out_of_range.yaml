# A source takes the logarithm of a number that is negative on the left half, whatever the solution is.
parameters: {offset: 0.5}
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u
  - log(X(1) - offset)*Test_u
  - -Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}
# No computed answer: the argument is negative wherever x < 0.5, and GetFEM 5.4.2 assembles NaN
# there.

# exit: 3
# stderr: source_out_of_range\.yaml:9\b
# stderr: \blog
# stderr: \bnan\b|finite|negative|domain|undefined|not a number
# stderr: (?<![\w.])-\.?\d
