# A term on all cells uses a field on the left half.
mesh:
  box: {cells: [2, 2]}
regions:
  left: {cells: X(1) < 0.5}
fields:
  u: {degree: 1, region: left}
terms:
  - u*Test_u

# exit: 2
# stderr: term_off_the_field\.yaml:9:5: error
# stderr: the field 'u' is not defined in cell
