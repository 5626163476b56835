# A mirror leaves the tied side where it is.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
periodic:
  - {field: u, region: xmin, map: [-X(1), X(2)]}

# exit: 2
# stderr: periodic_onto_itself\.yaml:9:35: error
# stderr: maps each node of 'xmin' onto itself
