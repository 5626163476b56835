# Each value is finite, but their integral is not.
mesh:
  box: {cells: [2, 2], max: [100, 100]}
report:
  total: {integral: 1e308}

# exit: 3
# stderr: integral_overflows\.yaml:5:3: error
# stderr: 'total' is not a finite number
