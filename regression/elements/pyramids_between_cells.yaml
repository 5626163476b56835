# Pyramids between hexahedra and tetrahedra, at a degree whose nodes are not equally spaced.
mesh: ../meshes/in_gmsh_pyramid5.msh
define:
  exact: X(1)^4 - 6*X(1)^2*X(2)^2 + X(2)^4 + X(1)*X(2)*X(3)
data:
  w: {degree: 4, value: sin(3*X(1) + X(2))*exp(X(3))}
fields:
  u: {degree: 4}
terms:
  - Grad_u.Grad_Test_u
dirichlet:
  - {field: u, region: boundary, value: exact}
report:
  error: {l2_norm: u - exact}
  jump: {l2_norm: "w - Interpolate(w, neighbor_element)", region: inner_faces}
# Closed form: the harmonic quartic lies in the space, and the space is continuous.
expect:
  error: {value: 0, atol: 1e-11}
  jump: {value: 0, atol: 1e-12}
