# exit: 2
# stderr: 7:\d+: error: .* the region 'all' meets a quadrilateral that is not affine
mesh:
  box: {cells: [2, 2]}
  transform: "[X(1)*(1 + X(2)); X(2)]"
report:
  area: {integral: 1, integration: IM_EXACT_PARALLELEPIPED(2)}
