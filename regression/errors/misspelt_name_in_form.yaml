# A name is misspelt on the third line of a long expression; that line is the one to show.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  u: {degree: 1}
terms:
  - |
    Grad_u.Grad_Test_u
    + u*Test_u
    + [1;0].Grad_Tets_u
    - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: misspelt_name_in_form\.yaml:10\b
# stderr: Grad_Tets_u
# stderr: Grad_Test_u
