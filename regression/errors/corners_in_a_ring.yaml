# The second quadrilateral lists its nodes around the rim instead of row by row, which folds it.
mesh:
  nodes: [[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [2, 1.5]]
  cells:
    - {type: "GT_QK(2,1)", nodes: [[0, 1, 3, 4], [1, 2, 5, 4]]}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: X(1)}
report:
  total: {integral: u}

# exit: 2
# stderr: corners_in_a_ring\.yaml:\d+
# stderr: fold|jacobian|twist|invert|tangled|self.?intersect|bow.?tie|inside.out
