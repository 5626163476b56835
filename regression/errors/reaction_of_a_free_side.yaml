# A reaction is asked for where nothing holds the field.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
dirichlet:
  - {field: u, region: xmin, method: nitsche}
report:
  support: {reaction: u, region: xmax}

# exit: 2
# stderr: reaction_of_a_free_side\.yaml:11:34: error
# stderr: no constrained node on 'xmax'
