# The terms have no value at the start, which lies outside the bounds, nor where a whole step of
# Newton's method would lead without them. Source: closed form, u = exp(-8) or the bound.
mesh:
  box: {cells: [4]}
fields:
  u: {degree: 0, initial: 1, lower: "If(X(1) < 0.5, 1e-6, 0.01)"}
  v: {degree: 1, lower: 1}
terms:
  - (log(u) + 8)*Test_u + (log(v) - 1)*Test_v
report:
  free: {value: u, at: [0.1]}
  held: {value: u, at: [0.9]}
  other: {mean: v}
expect:
  free: {value: exp(-8), rtol: 1e-8}
  held: {value: 0.01, rtol: 1e-14}
  other: {value: exp(1), rtol: 1e-9}
