# Cubic triangles and quadrilaterals together, MSH 4.0 text (its header says only "4").
mesh:
  file: ../meshes/in_mixed_order3_v40.msh
integration: 10
fields:
  u: {degree: 3}
terms:
  - Grad_u.Grad_Test_u
  - {form: "-([2;-3].Normal)*Test_u", region: boundary}
dirichlet:
  - {field: u, region: bore, value: 1 + 2*X(1) - 3*X(2)}
report:
  error: {l2_norm: u - (1 + 2*X(1) - 3*X(2))}
  size_all: {integral: 1}
  moment_all: {integral: X}
  size_boundary: {integral: 1, region: boundary}
  size_bore: {integral: 1, region: bore}
  moment_bore: {integral: X, region: bore}
  normal_bore: {integral: Normal, region: bore}
  size_foot: {integral: 1, region: foot}
  moment_foot: {integral: X, region: foot}
  size_lower: {integral: 1, region: lower}
  moment_lower: {integral: X, region: lower}
  size_upper: {integral: 1, region: upper}
  moment_upper: {integral: X, region: upper}
# Source of the answers: Gmsh 4.8's shape functions and Gauss rules give the measures; the solution
# is linear, so its error is zero.
expect:
  error: {max: 3e-06}
  size_all: {value: 2.3561970390157, rtol: 1e-08}
  moment_all: {value: [2.333339513271, 2.3333369297254], atol: 4.7e-08}
  size_boundary: {value: 6.7123940874415, rtol: 1e-08}
  size_bore: {value: 1.5707988805885, rtol: 1e-08}
  moment_bore: {value: [1.0000027375364, 1.0000036923203], atol: 3.1e-08}
  normal_bore: {value: [-1.0, -1.0], atol: 1.6e-08}
  size_foot: {value: 1.0, rtol: 1e-08}
  moment_foot: {value: [1.5, 0.0], atol: 2e-08}
  size_lower: {value: 1.3089998148517, rtol: 1e-08}
  moment_lower: {value: [1.7874429006061, 0.83349831306795], atol: 2.6e-08}
  size_upper: {value: 1.047197224164, rtol: 1e-08}
  moment_upper: {value: [0.54589661266487, 1.4998386166575], atol: 2.1e-08}
