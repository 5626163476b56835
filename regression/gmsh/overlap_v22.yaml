# MSH 2.2 repeats an element for each group that holds it. It is still one cell.
mesh: ../meshes/in_overlap_v22.msh
fields:
  u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u
  - {form: "-([2;-3].Normal)*Test_u", region: boundary}
dirichlet:
  - {field: u, region: ends, value: 1 + 2*X(1) - 3*X(2)}
report:
  error: {l2_norm: u - (1 + 2*X(1) - 3*X(2))}
  size_all: {integral: 1}
  moment_all: {integral: X}
  size_boundary: {integral: 1, region: boundary}
  size_ends: {integral: 1, region: ends}
  moment_ends: {integral: X, region: ends}
  size_right: {integral: 1, region: right}
  moment_right: {integral: X, region: right}
  normal_right: {integral: Normal, region: right}
  size_cooled: {integral: 1, region: cooled}
  moment_cooled: {integral: X, region: cooled}
  size_plate: {integral: 1, region: plate}
  moment_plate: {integral: X, region: plate}
  size_heater: {integral: 1, region: heater}
  moment_heater: {integral: X, region: heater}
# Source of the answers: Gmsh 4.8's shape functions and Gauss rules give the measures; the solution
# is linear, so its error is zero.
expect:
  error: {max: 3e-07}
  size_all: {value: 1.8232233047034, rtol: 1e-09}
  moment_all: {value: [1.8939339828221, 0.92045048711673], atol: 3.6e-09}
  size_boundary: {value: 7.5307337294604, rtol: 1e-09}
  size_ends: {value: 2.0, rtol: 1e-09}
  moment_ends: {value: [2.0, 1.0], atol: 4e-09}
  size_right: {value: 1.0, rtol: 1e-09}
  moment_right: {value: [2.0, 0.5], atol: 2e-09}
  normal_right: {value: [1.0, 0.0], atol: 1e-09}
  size_cooled: {value: 3.0, rtol: 1e-09}
  moment_cooled: {value: [4.0, 2.5], atol: 6e-09}
  size_plate: {value: 1.8232233047034, rtol: 1e-09}
  moment_plate: {value: [1.8939339828221, 0.92045048711673], atol: 3.6e-09}
  size_heater: {value: 0.8, rtol: 1e-09}
  moment_heater: {value: [1.28, 0.4], atol: 1.6e-09}
