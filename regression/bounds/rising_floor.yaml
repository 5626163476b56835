# A level falls until a rising floor meets it, at t = 0.5, and is carried up from there. Another
# rests on its bound from the start. Source: closed form.
mesh:
  box: {cells: [3, 3]}
fields:
  u: {degree: 1, initial: 1, lower: t}
  v: {degree: 2, lower: 0}
terms:
  - (Dot_u + 1)*Test_u + Grad_u.Grad_Test_u
  - (Dot_v + 1)*Test_v + Grad_v.Grad_Test_v
analysis: {type: transient, end: 1, steps: 7, scheme: bdf2}
report:
  level: {mean: u}
  rest: {l2_norm: v}
expect:
  level: {value: 1, rtol: 1e-12}
  rest: {value: 0, atol: 1e-14}
