# A steel lug pulled at its bore: quadratic tetrahedra from Gmsh.
mesh: ../meshes/lug_tet10.msh
parameters:
  E: 210e3
  nu: 0.3
  mu: E/(2*(1 + nu))
  lam: E*nu/((1 + nu)*(1 - 2*nu))
  traction: [40, 0, -5]
define:
  sigma(w): lam*Div_w*Id(meshdim) + 2*mu*Sym(Grad_w)
fields:
  u: {fem: "FEM_PK(3,2)", components: 3}
integration: IM_TETRAHEDRON(6)
terms:
  - sigma(u):Grad_Test_u
  - {form: -traction.Test_u, region: bore}
dirichlet:
  - {field: u, region: root}
report:
  volume: {integral: 1}
  compliance: {integral: traction.u, region: bore}
  support: {reaction: u, region: root}
  tip: {value: u, at: [2.9, 0.5, 0.25]}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  volume: {value: 1.376931935805105, atol: 1e-07}
  compliance: {value: 0.06566624215749792, atol: 1e-07}
  support: {value: [-35.17438866334392, -1.214306433183765e-15, 4.396798582917991], atol: 5e-05}
  tip: {value: [0.0010096967814953383, -5.368521602488509e-07, -0.011465178820667322], atol: 2e-09}
