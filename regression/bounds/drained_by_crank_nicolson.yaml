# A level that can only fall stays on its bound when the load weakens.
# Source: closed form. It is empty from t = 0.19 on.
mesh:
  box: {cells: [2]}
fields:
  u: {degree: 1, lower: 0, initial: 0.95}
terms: ["(Dot_u + If(t < 0.25, 5, 0.1))*Test_u"]
analysis: {type: transient, end: 1, steps: 10, scheme: crank_nicolson}
report:
  level: {max: u}
expect:
  level: {value: 0, atol: 1e-12}
