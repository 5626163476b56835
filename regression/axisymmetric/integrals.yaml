# Weights of 2 pi r in a Laplacian, on inner faces, in a double integral and in a cell's mean.
mesh:
  box: {cells: [2, 2]}
  axisymmetric: true
data:
  r: {degree: 1, value: X(1)}
define:
  exact: sqr(X(1)) + X(2)
fields:
  u: {degree: 2, continuous: false}
terms:
  - Grad_u.Grad_Test_u + 4*Test_u
  - form: 90*Jump(u)*Jump(Test_u) - Average(Grad_u).Normal*Jump(Test_u)
      - Average(Grad_Test_u).Normal*Jump(u)
    region: inner_faces
dirichlet:
  - {field: u, region: [xmax, ymin, ymax], value: exact, method: nitsche}
report:
  error: {l2_norm: u - exact}
  laplacian: {value: Trace(Hess_u), at: [0, 0.2]}
  faces: {integral: 1, region: inner_faces}
  pairs: {integral: Secondary_domain(u), region: xmax, secondary_region: ymax}
  cell_mean: {value: "Elementary_transformation(r, P0_projection)", at: [0.1, 0.1]}
# Source of the answers: the solution lies in the space; the integrals are elementary.
expect:
  error: {max: 1e-11}
  laplacian: {value: 4, atol: 1e-9}
  faces: {value: 2*pi, rtol: 1e-13}
  pairs: {value: 2*pi*1.5*pi, rtol: 1e-11}
  cell_mean: {value: 1/3, rtol: 1e-13}
