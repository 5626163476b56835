# A transformation leads into the cells of a shell, which are no faces.
mesh:
  nodes: [[0, 0, 0], [1, 0, 0], [0, 1, 1], [2, 0, 0]]
  cells:
    - {type: "GT_PK(2,1)", nodes: [[0, 1, 2]]}
transformations:
  same: {map: X}
report:
  up: {mean: "Interpolate(Normal, same)"}

# exit: 2
# stderr: normal_of_a_shell\.yaml:9:27: error
# stderr: give 'same' a region of faces
