# A cell of the mesh file refers to node 77, which the file does not have.
mesh: edited_by_hand.msh
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: edited_by_hand\.msh
# stderr: edited_by_hand\.msh:23\b|line\W+23\b|(byte|offset)\W+\d
# stderr: \b77\b
# stderr: node|vertex
