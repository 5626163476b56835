# A field on the left half is held on the right side.
mesh:
  box: {cells: [2, 2]}
regions:
  left: {cells: X(1) < 0.5}
fields:
  u: {degree: 1, region: left}
terms:
  - {form: u*Test_u, region: left}
dirichlet:
  - {field: u, region: xmax, method: multiplier}

# exit: 2
# stderr: condition_off_the_field\.yaml:11:24: error
# stderr: 'u' is not defined anywhere on 'xmax'
