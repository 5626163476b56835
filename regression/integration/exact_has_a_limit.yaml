# exit: 2
# stderr: 6:\d+: error: .* this has degree 120, and the limit is 99
mesh:
  box: {cells: [2]}
report:
  power: {integral: X(1)^60*(1 - X(1))^60, integration: IM_EXACT_SIMPLEX(1)}
