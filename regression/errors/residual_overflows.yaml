# A term is finite at each point, but its integrals are not.
mesh:
  box: {cells: [2, 2], max: [100, 100]}
fields:
  u: {degree: 1}
terms:
  - (u - 1e308)*Test_u

# exit: 3
# stderr: overflows, though each term is finite
