# One output array adds fields of two meshes.
mesh:
  box: {cells: [2, 2]}
meshes:
  other: {box: {cells: [1, 1]}}
fields:
  u: {degree: 1}
  w: {degree: 1, region: other.all}
output:
  fields: {sum: u + w}

# exit: 2
# stderr: output_of_two_meshes\.yaml:10:17: error
# stderr: mixes fields of different meshes
