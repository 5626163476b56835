# The problem of piezo_in_metres in micrometres, megapascals and picocoulombs: the digits are the same.
parameters:
  side: 1
  shear: 1e5
  permittivity: 1e-6
  coupling: 0.1
  saturation: 1
  force: 1
  charge: 20e-6
mesh:
  box: {cells: [8, 8], max: [side, side], shape: triangle}
fields:
  w: {degree: 2}
  V: {degree: 2}
integration: 4
terms:
  - (shear*Grad_w + coupling*Grad_V).Grad_Test_w - force*Test_w
  - permittivity*(1 + Norm_sqr(Grad_V)/sqr(saturation))*Grad_V.Grad_Test_V
  - -coupling*Grad_w.Grad_Test_V - charge*Test_V
dirichlet:
  - {field: w, region: xmin}
  - {field: V, region: [xmin, ymin]}
report:
  deflection: {mean: w, region: xmax}
  voltage: {mean: V}
  stored: {integral: permittivity*Norm_sqr(Grad_V)/2}
# Source of the answers: GetFEM 5.4.2 on the same mesh, solved without dimensions and scaled back;
# GetFEM's assembly of the deck as written gives the same ten digits.
expect:
  deflection: {value: 4.054460418012445e-06, rtol: 1e-07}
  voltage: {value: 0.6294224764587237, rtol: 1e-07}
  stored: {value: 1.4626476314405023e-06, rtol: 1e-07}
