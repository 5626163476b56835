# Symmetric interior penalty on a mixed mesh.
mesh: ../meshes/plate_mixed.msh
define:
  jump(w): w - Interpolate(w, neighbor_element)
  flux(w): (Grad_w + Interpolate(Grad_w, neighbor_element)).Normal/2
fields:
  u: {degree: 2, continuous: false}
integration: 8
terms:
  - Grad_u.Grad_Test_u - X(1)*Test_u
  - {form: 300*jump(u)*jump(Test_u) - flux(u)*jump(Test_u) - flux(Test_u)*jump(u), region: inner_faces}
  - {form: 300*u*Test_u - Grad_u.Normal*Test_u - Grad_Test_u.Normal*u, region: boundary}
report:
  total: {integral: u}
  jumps: {l2_norm: jump(u), region: inner_faces}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  total: {value: 0.1143387777847942, atol: 1e-08}
  jumps: {value: 3.202877124265972e-05, atol: 1e-09}
