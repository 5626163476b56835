# Eddy currents, curl curl A + sigma dA/dt = J, on edge elements with a tangential value.
# Source of the answers: the solution is linear and lies in the space.
mesh:
  box: {cells: [2, 2, 1], shape: tetrahedron}
regions:
  left: {cells: X(1) < 0.5}
data:
  sigma: {by_region: {left: 40}, default: 0.1 - 0.02i}
define:
  exact: "[(1 + 1i)*X(2); 2i*X(3) - X(1); 3]"
fields:
  A: {fem: "FEM_NEDELEC(3,2)"}
terms:
  - Curl_A.Curl_Test_A + sigma*(Dot_A - 1i*omega*exact).Test_A
dirichlet:
  - {field: A, region: [xmin, xmax, ymin, ymax, zmin], value: exact}
  - {field: A, region: zmax, value: exact, method: nitsche}
analysis: {type: harmonic, frequencies: 2}
report:
  error: {l2_norm: A - exact}
  flux: {mean: Curl_A}
expect:
  error: {max: 1e-10}
  flux: {value: [-2i, 0, -2 - 1i], rtol: 1e-10}
