# A bar on a spring is pushed across a gap against a wall, whose force is a multiplier that cannot
# pull. It is drawn back at first, and the wall lets it go.
# Source: equilibrium. The wall takes 1, less the 0.1 of the spring in series with the bar.
mesh:
  box: {cells: [5]}
fields:
  u: {degree: 1}
  force: {size: 1, lower: 0}
terms:
  - Grad_u.Grad_Test_u
  - {form: u*Test_u, region: xmin}
  - {form: (force + 3 - 2*t)*Test_u + (0.2 - u)*Test_force, region: xmax}
analysis: {type: transient, end: 2, steps: 2, until: wall > 0}
report:
  wall: force
  tip: {value: u, at: [1]}
expect:
  wall: {value: 0.9, rtol: 1e-10}
  tip: {value: 0.2, rtol: 1e-10}
