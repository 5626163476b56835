# Taylor-Hood channel flow: two fields and a saddle point, with the default solver.
mesh: ../meshes/plate_tri.msh
data:
  viscosity: {by_region: {matrix: 1, inclusion: 100}}
fields:
  v: {degree: 2, components: 2}
  p: {degree: 1}
integration: 4
terms:
  - 2*viscosity*Sym(Grad_v):Grad_Test_v - p*Div_Test_v - Test_p*Div_v
dirichlet:
  - {field: v, region: left, value: [4*X(2)*(1 - X(2)), 0]}
  - {field: v, region: [top, bottom]}
report:
  outflow: {integral: v.Normal, region: right}
  inlet_pressure: {mean: p, region: left}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  outflow: {value: 0.6666666666666679, atol: 7e-08}
  inlet_pressure: {value: 16.842600273741343, atol: 2e-06}
