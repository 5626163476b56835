# A GT_LINEAR_ cell that is not affine keeps the shape that its nodes give it.
mesh:
  nodes: [[0, 0], [2, 0], [0, 1], [1, 1], [3, 0], [3, 1]]
  cells:
    - {type: GT_LINEAR_QK(2), nodes: [[0, 1, 2, 3]], region: first}
    - {type: "GT_LINEAR_PRODUCT(GT_PK(1,1),GT_PK(1,1))", nodes: [[1, 4, 3, 5]], region: second}
report:
  first: {integral: 1, region: first}
  second: {integral: 1, region: second}
# Closed form: the areas of two trapezia.
expect:
  first: {value: 1.5, rtol: 1e-13}
  second: {value: 1.5, rtol: 1e-13}
