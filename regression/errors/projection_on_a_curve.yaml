# The projection for plates is asked for on bars in the plane.
mesh:
  box: {cells: [2]}
  transform: [X(1), sqr(X(1))]
fields:
  u: {degree: 1, components: 2}
report:
  level:
    mean: Elementary_transformation(u, rotated_RT0_projection)

# exit: 2
# stderr: projection_on_a_curve\.yaml:9:11: error
# stderr: on a plane mesh
