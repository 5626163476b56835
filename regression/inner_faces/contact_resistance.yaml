# Two fields on two halves exchange heat through the faces between them, beside finite volumes.
mesh:
  box: {cells: [4, 2]}
regions:
  left: {cells: X(1) < 0.5}
  right: {difference: [all, left]}
  seam: {between: [right, left]}
data:
  k: {by_region: {left: 1, right: 4}}
define:
  across(q): Interpolate(q, neighbor_element)
fields:
  u: {degree: 1, region: left}
  w: {degree: 2, region: right}
  c: {degree: 0}
terms:
  - {form: k*Grad_u.Grad_Test_u, region: left}
  - {form: k*Grad_w.Grad_Test_w, region: right}
  - {form: 8*(w - across(u))*(Test_w - across(Test_u)), region: seam}
  - {form: Jump(c)*Jump(Test_c)/(0.125/k + 0.125/across(k)), region: inner_faces}
  - {form: k*(c - X(1))*Test_c/0.125, region: [xmin, xmax]}
dirichlet:
  - {field: u, region: xmin}
  - {field: w, region: xmax, value: 1}
report:
  flux: {reaction: w, region: xmax}
  step: {mean: w - across(u), region: seam}
  first_volume: {value: c, at: [0.1, 0.1]}
  normal: {mean: Normal, region: seam}
# Source of the answers: resistances in series, 1/2 + 1/8 + 1/8, and 1/2 + 1/8 for the volumes.
expect:
  flux: {value: 4/3, rtol: 1e-12}
  step: {value: 1/6, rtol: 1e-12}
  first_volume: {value: 0.2, rtol: 1e-12}
  normal: {value: [-1, 0], atol: 1e-14}
