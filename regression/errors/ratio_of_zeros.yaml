# A report entry divides by one that is zero.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1}
report:
  level: {mean: u}
  ratio: 1/level

# exit: 3
# stderr: ratio_of_zeros\.yaml:8:10: error
# stderr: is not a finite number
