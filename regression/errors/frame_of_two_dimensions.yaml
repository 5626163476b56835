# element_K has two columns on a shell and one on a bar, so their sum has no one shape.
mesh:
  nodes: [[0, 0, 0], [1, 0, 0], [0, 1, 1], [2, 0, 0]]
  cells:
    - {type: "GT_PK(2,1)", nodes: [[0, 1, 2]]}
    - {type: "GT_PK(1,1)", nodes: [[1, 3]], region: bar}
report:
  size: {integral: Norm(element_K), region: [all, bar]}

# exit: 2
# stderr: frame_of_two_dimensions\.yaml:8:20: error
# stderr: element_K
