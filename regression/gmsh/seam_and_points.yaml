# A curve group between two materials (each face counts once), and groups of points.
mesh: ../meshes/in_seam_and_points.msh
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u
  - {form: "-([2;-3].Normal)*Test_u", region: boundary}
dirichlet:
  - {field: u, region: [seam, sensor], value: 1 + 2*X(1) - 3*X(2)}
report:
  error: {l2_norm: u - (1 + 2*X(1) - 3*X(2))}
  size_all: {integral: 1}
  moment_all: {integral: X}
  size_boundary: {integral: 1, region: boundary}
  size_sensor: {integral: 1, region: sensor}
  moment_sensor: {integral: X, region: sensor}
  size_feet: {integral: 1, region: feet}
  moment_feet: {integral: X, region: feet}
  size_seam: {integral: 1, region: seam}
  moment_seam: {integral: X, region: seam}
  size_steel: {integral: 1, region: steel}
  moment_steel: {integral: X, region: steel}
  size_copper: {integral: 1, region: copper}
  moment_copper: {integral: X, region: copper}
# Source of the answers: Gmsh 4.8's shape functions and Gauss rules give the measures; the solution
# is linear, so its error is zero.
expect:
  error: {max: 3e-07}
  size_all: {value: 1.8232233047034, rtol: 1e-09}
  moment_all: {value: [1.8939339828221, 0.92045048711673], atol: 3.6e-09}
  size_boundary: {value: 7.5307337294604, rtol: 1e-09}
  size_sensor: {value: 1.0, rtol: 1e-09}
  moment_sensor: {value: [1.7, 0.6], atol: 2e-09}
  size_feet: {value: 2.0, rtol: 1e-09}
  moment_feet: {value: [2.0, 0.0], atol: 4e-09}
  size_seam: {value: 1.0, rtol: 1e-09}
  moment_seam: {value: [1.2, 0.5], atol: 2e-09}
  size_steel: {value: 1.0232233047034, rtol: 1e-09}
  moment_steel: {value: [0.61393398282207, 0.52045048711673], atol: 2e-09}
  size_copper: {value: 0.8, rtol: 1e-09}
  moment_copper: {value: [1.28, 0.4], atol: 1.6e-09}
