# A rule for triangles meets quadrilaterals.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
integration: IM_TRIANGLE(4)

# exit: 2
# stderr: rule_of_another_shape\.yaml:8:14: error
# stderr: is a rule for a triangle, but the region 'all' has a quadrilateral
