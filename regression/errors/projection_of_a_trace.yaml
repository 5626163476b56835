# A field on faces is projected cell by cell.
mesh:
  box: {cells: [2, 2]}
fields:
  m: {degree: 1, region: xmax}
report:
  level: {mean: "Elementary_transformation(m, P0_projection)", region: xmax}

# exit: 2
# stderr: projection_of_a_trace\.yaml:7:18: error
# stderr: needs a field on whole cells
