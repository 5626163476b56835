# A Dirichlet value uses the field itself.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
dirichlet:
  - {field: u, region: xmin, value: 1 - u}

# exit: 2
# stderr: value_of_an_unknown\.yaml:9:37: error
# stderr: must be known beforehand, but it uses the unknown 'u'
