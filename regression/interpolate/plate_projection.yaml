# rotated_RT0_projection on rectangles, on distorted quadrilaterals and on triangles.
mesh:
  box: {cells: [2, 1], max: [3, 1]}
meshes:
  bent:
    box: {cells: [2, 2]}
    transform: "[X(1) + 0.5*X(1)*X(2); X(2) - 0.3*sqr(X(1))*X(2)]"
  triangles:
    box: {cells: [2, 1], shape: triangle}
    transform: "1e-6*[X(1) + 0.5*X(1)*X(2); X(2) - 0.3*sqr(X(1))*X(2)]"
data:
  curved: {degree: 2, components: 2, value: [X(1)*X(2) + 1, sqr(X(1)) - X(2)]}
  uniform: {degree: 1, components: 2, region: bent.all, value: [2, -3]}
  turning: {degree: 1, components: 2, region: triangles.all, value: [1e-6 - X(2), X(1)]}
define:
  projected(w): Elementary_transformation(w, rotated_RT0_projection)
report:
  energy: {integral: Norm_sqr(projected(curved))}
  constants_lost: {max: Norm(projected(uniform) - uniform), region: bent.all}
  rotations_lost: {max: 1e6*Norm(projected(turning) - turning), region: triangles.all}
# Source of the answers: GetFEM 5.4.2 for the energy; the other two fields lie in the space.
expect:
  energy: {value: 50.57812500000027, rtol: 1e-11}
  constants_lost: {max: 1e-12}
  rotations_lost: {max: 1e-12}
