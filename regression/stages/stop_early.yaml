# A stage that stops at its `until` leaves time there, and the next one divides what is left.
# Source: closed form. u = t up to 0.75, and then falls at the same rate, which the steps hold exactly.
mesh:
  box: {cells: [2]}
fields:
  u: {degree: 1}
report:
  level: {mean: u}
  now: t
stages:
  - name: fill
    terms: [(Dot_u - 1)*Test_u]
    analysis: {type: transient, end: 100, step: 0.25, until: level > 0.6}
    expect: {level: 0.75}
  - name: drain
    terms: [(Dot_u + 1)*Test_u]
    analysis: {type: transient, end: 1.25, steps: 5}
    report: {length: timestep}
    expect: {level: 0.25, now: 1.25, length: 0.1}
