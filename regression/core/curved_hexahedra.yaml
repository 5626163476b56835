# A quarter of a thick pipe under inner pressure, on curved hexahedra with symmetry planes.
mesh:
  box: {cells: [2, 4, 1], min: [1, 0, 0], max: [2, 1, 0.5]}
  degree: 2
  transform: "[X(1)*cos(pi/2*X(2)); X(1)*sin(pi/2*X(2)); X(3)]"
fields:
  u: {fem: "FEM_QK(3,2)", components: 3}
integration: IM_GAUSS_PARALLELEPIPED(3,7)
terms:
  - 1.5*Div_u*Div_Test_u + 2*Sym(Grad_u):Grad_Test_u
  - {form: 0.1*Normal.Test_u, region: xmin}
dirichlet:
  - {field: u, region: ymin, component: 2}
  - {field: u, region: ymax, component: 1}
  - {field: u, region: [zmin, zmax], component: 3}
report:
  inner_area: {integral: 1, region: xmin}
  opening: {mean: -u.Normal, region: xmin}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  inner_area: {value: 0.7853789407951752, atol: 8e-08}
  opening: {value: 0.07327010627799384, atol: 2e-07}
