# An axisymmetric mesh is drawn on both sides of the axis, so some radii are negative.
mesh:
  box: {cells: [4, 4], min: [-1, 0], max: [1, 2]}
  axisymmetric: true
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: whole_cross_section\.yaml:\d+
# stderr: \bradi|\br\s*[<>=]
# stderr: negative|[<>]=?\s*0|below (zero|0)|(radius|\br)\s*(=|is|of)?\s*-\d
