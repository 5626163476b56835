# A jump is taken on faces with one side.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1, continuous: false}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
  - {form: Jump(u)*Jump(Test_u), region: boundary}

# exit: 2
# stderr: neighbor_on_the_boundary\.yaml:8:12: error
# stderr: no cell on its other side
# stderr: inner_faces
