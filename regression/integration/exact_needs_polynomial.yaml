# exit: 2
# stderr: 6:\d+: error: IM_EXACT_SIMPLEX\(2\) integrates only .* this is not a polynomial
mesh:
  box: {cells: [2, 2], shape: triangle}
report:
  wave: {integral: sin(X(1)), integration: IM_EXACT_SIMPLEX(2)}
