# A box has quadrilaterals unless told otherwise, and the element is for triangles.
mesh:
  box: {cells: [4, 4]}
fields:
  u:
    fem: FEM_PK(2,2)
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: element_of_another_shape\.yaml:6\b
# stderr: FEM_PK
# stderr: \bquad|cube|square|GT_(LINEAR_)?QK
# stderr: FEM_QK
