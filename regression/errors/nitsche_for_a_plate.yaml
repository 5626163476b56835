# Nitsche's method is asked for with a term of fourth order.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 2}
terms:
  - Hess_u:Hess_Test_u
dirichlet:
  - {field: u, region: xmin, method: nitsche}

# exit: 2
# stderr: nitsche_for_a_plate\.yaml:9:5: error
# stderr: the term at \S*yaml:7:5, which has second
