# Two weak entries hold one side, along directions at 45 degrees.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1, components: 2}
terms:
  - Grad_u:Grad_Test_u
dirichlet:
  - {field: u, region: xmin, direction: Normal, method: nitsche}
  - {field: u, region: xmin, direction: [1, 1], method: penalty}

# exit: 2
# stderr: oblique_overlap\.yaml:10:5: error
# stderr: neither parallel nor perpendicular
