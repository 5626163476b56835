# A fourth-order problem on C0 elements: Hessians on curved cells, and jumps of the slope.
mesh: ../meshes/plate_tri6.msh
define:
  kink(w): (Grad_w - Interpolate(Grad_w, neighbor_element)).Normal
  bend(w): (Hess_w + Interpolate(Hess_w, neighbor_element)):(Normal@Normal)/2
fields:
  w: {degree: 3}
integration: 10
terms:
  - Hess_w:Hess_Test_w - 100*Test_w
  - {form: 400*kink(w)*kink(Test_w) - bend(w)*kink(Test_w) - bend(Test_w)*kink(w), region: inner_faces}
dirichlet:
  - {field: w, region: boundary}
report:
  volume: {integral: w}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  volume: {value: 0.8805757807162989, atol: 9e-08}
