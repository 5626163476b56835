# Interior penalty in four dimensions, on simplices and on a cube, and in one.
mesh:
  box: {cells: [2, 1, 1, 1], shape: simplex}
meshes:
  cubes: {box: {cells: [1, 2, 1, 2]}}
  line: {box: {cells: [3]}}
define:
  exact: 1 + X(1) - 2*X(meshdim)
  face(u): 100*Jump(u)*Jump(Test_u) - Average(Grad_u).Normal*Jump(Test_u)
    - Average(Grad_Test_u).Normal*Jump(u)
fields:
  u: {degree: 1, continuous: false}
  v: {degree: 1, continuous: false, region: cubes.all}
  w: {degree: 1, continuous: false, region: line.all}
terms:
  - Grad_u.Grad_Test_u
  - {form: Grad_v.Grad_Test_v, region: cubes.all}
  - {form: Grad_w.Grad_Test_w, region: line.all}
  - {form: face(u), region: inner_faces}
  - {form: face(v), region: cubes.inner_faces}
  - {form: face(w), region: line.inner_faces}
dirichlet:
  - {field: u, region: boundary, value: exact, method: nitsche}
  - {field: v, region: cubes.boundary, value: exact, method: nitsche}
  - {field: w, region: line.boundary, value: exact, method: nitsche}
report:
  on_simplices: {l2_norm: u - exact}
  on_cubes: {l2_norm: v - exact, region: cubes.all}
  on_segments: {l2_norm: w - exact, region: line.all}
# Source of the answers: the solution lies in the space.
expect:
  on_simplices: {max: 1e-11}
  on_cubes: {max: 1e-11}
  on_segments: {max: 1e-11}
