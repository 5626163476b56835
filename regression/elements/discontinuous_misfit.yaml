# The advice for a discontinuous element of the wrong shape keeps it discontinuous.
# exit: 2
# stderr: FEM_QK_DISCONTINUOUS\(2,1\) fits that shape.* `degree: 1` and `continuous: false`
mesh:
  box: {cells: [2, 2]}
fields:
  u: {fem: "FEM_PK_DISCONTINUOUS(2,1)"}
