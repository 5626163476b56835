# Eight-node quadrilaterals beside six-node triangles.
mesh:
  file: ../meshes/in_gmsh_quad8.msh
integration: 10
fields:
  u: {degree: 2}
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
# Source of the answers: Gmsh 4.8's own shape functions for the measures. The solution is linear, so its error
# is zero.
expect:
  error: {value: 0, atol: 3e-06}
  size_all: {value: 2.3561772544692, rtol: 1e-08}
  moment_all: {value: [2.3332913761089, 2.333308966766], atol: 4.7e-08}
  size_boundary: {value: 6.7123546426395, rtol: 1e-08}
  size_bore: {value: 1.5707791671461, rtol: 1e-08}
  moment_bore: {value: [0.99998145834136, 0.99997497825471], atol: 3.1e-08}
  normal_bore: {value: [-1.0, -1.0], atol: 1.6e-08}
  size_foot: {value: 1.0, rtol: 1e-08}
  moment_foot: {value: [1.5, 0.0], atol: 2e-08}
  size_lower: {value: 1.3089774626203, rtol: 1e-08}
  moment_lower: {value: [1.7873971816054, 0.83347699395095], atol: 2.6e-08}
  size_upper: {value: 1.0471997918489, rtol: 1e-08}
  moment_upper: {value: [0.54589419450355, 1.4998319728151], atol: 2.1e-08}
