# Two first values are given by each other.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1, initial: w}
  w: {degree: 1, initial: u}

# exit: 2
# stderr: first_values_in_a_ring\.yaml:5:27: error
# stderr: cycle among 'u' and 'w'
