# A shift takes half of the points out of the mesh.
mesh:
  box: {cells: [2, 2]}
transformations:
  shift: {map: "X + [0.5; 0]"}
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
  - Interpolate(u, shift)*Test_u

# exit: 2
# stderr: map_leaves_the_mesh\.yaml:10:5: error
# stderr: 'shift' maps a point of cell .* outside its target
# stderr: Interpolate_filter
