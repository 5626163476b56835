# Stokes flow on Crouzeix-Raviart triangles. A penalty on the whole trace would lock the corner
# cells, and their pressures would grow with it.
# Source: the same problem by elimination, which a penalty of 1e8 must approach.
mesh:
  box: {cells: [4, 4], shape: triangle}
  transform: [X(1) + 0.3*X(2), X(2) + 0.2*X(1)]
define:
  wall: [X(2)^2, X(1)^2]
fields:
  u: {fem: FEM_P1_NONCONFORMING, components: 2}
  p: {degree: 0}
  v: {fem: FEM_P1_NONCONFORMING, components: 2}
  q: {degree: 0}
terms:
  - Grad_u:Grad_Test_u - p*Div_Test_u - Test_p*Div_u
  - Grad_v:Grad_Test_v - q*Div_Test_v - Test_q*Div_v
dirichlet:
  - {field: u, region: [xmin, ymin, ymax], value: wall}
  - {field: v, region: [xmin, ymin, ymax], value: wall, method: penalty}
report:
  difference: {l2_norm: Norm(u - v) + abs(p - q)}
expect:
  difference: {max: 1e-6}
