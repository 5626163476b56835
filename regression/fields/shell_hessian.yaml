# Second derivatives on a piece of the unit sphere, and the curvature of its edge and of a face.
mesh:
  box: {cells: [3, 3], min: [0, 0], max: [0.6, 0.6]}
  degree: 7
  transform: "[cos(X(1))*cos(X(2)); sin(X(1))*cos(X(2)); sin(X(2))]"
meshes:
  ring:
    box: {cells: [1, 3], min: [1, 0], max: [2, 0.6], shape: triangle}
    degree: 7
    transform: "X(1)*[cos(X(2)); sin(X(2))]"
data:
  height: {degree: 7, value: X(3)}
report:
  hessian_error: {max: "Norm(Hess_height + X(3)*(Id(3) - X@X))"}
  laplacian: {value: Div(Grad_height)/height, at: [cos(0.3)*cos(0.5), sin(0.3)*cos(0.5), sin(0.5)]}
  area: {integral: 1}
  curvature: {mean: Div(Normal), region: ring.xmax}
# Source of the answers: z is a spherical harmonic of degree 1; a circle's curvature is 1 / radius.
expect:
  hessian_error: {max: 1e-6}
  laplacian: {value: -2, rtol: 1e-6}
  area: {value: 0.6*sin(0.6), rtol: 1e-10}
  curvature: {value: 0.5, rtol: 1e-6}
