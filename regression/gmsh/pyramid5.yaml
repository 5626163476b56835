# Hexahedra, pyramids and tetrahedra in one mesh.
mesh: ../meshes/in_gmsh_pyramid5.msh
integration: 10
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u
  - {form: "-([2;-3;0.5].Normal)*Test_u", region: boundary}
dirichlet:
  - {field: u, region: floor, value: 1 + 2*X(1) - 3*X(2) + 0.5*X(3)}
report:
  error: {l2_norm: u - (1 + 2*X(1) - 3*X(2) + 0.5*X(3))}
  size_all: {integral: 1}
  moment_all: {integral: X}
  size_boundary: {integral: 1, region: boundary}
  size_floor: {integral: 1, region: floor}
  moment_floor: {integral: X, region: floor}
  normal_floor: {integral: Normal, region: floor}
  size_lid: {integral: 1, region: lid}
  moment_lid: {integral: X, region: lid}
  size_bricks: {integral: 1, region: bricks}
  moment_bricks: {integral: X, region: bricks}
  size_filler: {integral: 1, region: filler}
  moment_filler: {integral: X, region: filler}
# Source of the answers: Gmsh 4.8's own shape functions for the measures. The solution is linear, so its error
# is zero.
expect:
  error: {value: 0, atol: 2e-06}
  size_all: {value: 1.8, rtol: 1e-08}
  moment_all: {value: [1.2, 0.9, 0.45], atol: 2.5e-08}
  size_boundary: {value: 9.0396078054371, rtol: 1e-08}
  size_floor: {value: 1.2, rtol: 1e-08}
  moment_floor: {value: [0.72, 0.6, -0.6], atol: 1.7e-08}
  normal_floor: {value: [0.0, 0.0, -1.2], atol: 1.2e-08}
  size_lid: {value: 1.2, rtol: 1e-08}
  moment_lid: {value: [0.96, 0.6, 1.2], atol: 1.7e-08}
  size_bricks: {value: 0.6, rtol: 1e-08}
  moment_bricks: {value: [0.36, 0.3, -0.15], atol: 8.4e-09}
  size_filler: {value: 1.2, rtol: 1e-08}
  moment_filler: {value: [0.84, 0.6, 0.6], atol: 1.7e-08}
