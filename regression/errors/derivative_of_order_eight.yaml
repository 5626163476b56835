# Four Laplacians in a row.
mesh:
  box: {cells: [2, 2]}
define:
  laplacian(w): Trace(Hess_w)
fields:
  u: {degree: 1}
report:
  rough: {l2_norm: laplacian(laplacian(laplacian(laplacian(u))))}

# exit: 2
# stderr: derivative_of_order_eight\.yaml:5:23: error
# stderr: beyond the limit of order 6
