# A Fredholm equation with a separable kernel, and its moment tested on a second mesh.
mesh:
  box: {cells: [3, 2], shape: triangle}
meshes:
  line: {box: {cells: [2], max: [2]}}
fields:
  u: {degree: 1}
  w: {degree: 1, region: line.all}
terms:
  - (u - X(1))*Test_u
  - {form: -X(1)*Secondary_domain(X(1)*u)*Test_u, secondary_region: all}
  - {form: w*Test_w, region: line.all}
  - {form: -u*Normal(1)*Secondary_domain(X(1)*Test_w), region: boundary, secondary_region: line.all}
report:
  slope: {mean: Grad_u}
  end: {value: w, at: [2], region: line.all}
  fluxes: {integral: "X.Normal*Secondary_domain(u*Normal)", region: boundary, secondary_region: xmax}
  spread: {mean: Norm_sqr(X - Secondary_domain(X)), secondary_region: all}
# Source of the answers: u = c x with c = 1 + c/3, and w = c x.
expect:
  slope: {value: [1.5, 0], atol: 1e-12}
  end: {value: 3, rtol: 1e-12}
  fluxes: {value: [3, 0], atol: 1e-12}
  spread: {value: 1/3, rtol: 1e-12}
