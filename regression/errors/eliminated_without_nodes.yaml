# A discontinuous field has no nodes on the boundary to eliminate.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1, continuous: false}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
dirichlet:
  - {field: u, region: xmin}

# exit: 2
# stderr: eliminated_without_nodes\.yaml:9:5: error
# stderr: 'u' has no node on 'xmin'
# stderr: method: nitsche
