# A plate on an elastic bed, periodic along both axes.
# Source: closed form, w = sin(2 pi x + 1) cos(2 pi y + 2).
mesh:
  box: {cells: [8, 8], shape: triangle}
define:
  exact: sin(2*pi*X(1) + 1)*cos(2*pi*X(2) + 2)
fields:
  w: {fem: FEM_ARGYRIS}
terms:
  - Hess_w:Hess_Test_w + 100*w*Test_w - (64*pi^4 + 100)*exact*Test_w
periodic:
  - {field: w, region: xmax, map: "X - [1;0]"}
  - {field: w, region: ymax, map: "X - [0;1]"}
report:
  error: {l2_norm: w - exact}
expect:
  error: {max: 1e-4}
