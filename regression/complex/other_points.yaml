# Inner faces, a mapped point, a projection and a global unknown, all complex.
# Source of the answers: the solutions are polynomials that lie in their spaces.
parameters: {a: 2 - 1i}
mesh:
  box: {cells: [4, 2]}
transformations:
  mirror: {map: "[1 - X(1); X(2)]"}
define:
  exact: (1 + 2i)*X(1) - 3i*X(2)
fields:
  u: {degree: 1, continuous: false, complex: true}
  v: {degree: 1, complex: true}
  c: {size: 2, complex: true, initial: [1i, 2]}
  m: {degree: 0, complex: true}
terms:
  - a*Grad_u.Grad_Test_u
  - region: inner_faces
    form: >-
      a*(40*Jump(u)*Jump(Test_u) - Average(Grad_u).Normal*Jump(Test_u)
         - Average(Grad_Test_u).Normal*Jump(u))
  - (v - Conj(Interpolate(u, mirror)))*Conj(Test_v)
  - (c - [u; 1i*v]).Test_c
  - (m - Elementary_transformation(u, P0_projection))*Test_m
dirichlet:
  - {field: u, region: boundary, value: exact, method: nitsche}
report:
  error: {l2_norm: u - exact}
  mirrored: {value: v, at: [0.25, 1]}
  means: c
  first_cell: {value: m, at: [0.1, 0.1]}
expect:
  error: {max: 1e-10}
  mirrored: {value: 0.75 + 1.5i, rtol: 1e-10}
  means: {value: [0.5 - 0.5i, -0.5 + 0.5i], rtol: 1e-10}
  first_cell: {value: 0.125 - 0.5i, rtol: 1e-10}
