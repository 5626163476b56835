# Two squares have their own nodes along x = 1. They stay apart, so no heat crosses, and a warning says so.
mesh:
  nodes: [[0, 0], [1, 0], [0, 1], [1, 1], [1, 0], [2, 0], [1, 1], [2, 1]]
  cells:
    - {type: "GT_QK(2,1)", nodes: [[0, 1, 2, 3], [4, 5, 6, 7]]}
regions:
  left: {boundary: X(1) == 0}
  right: {boundary: X(1) == 2}
fields:
  u: {degree: 2}
terms:
  - Grad_u.Grad_Test_u - 2*Test_u
dirichlet:
  - {field: u, region: left, value: 0}
  - {field: u, region: right, value: 4}
report:
  first: {value: u, at: [0.5, 0.5]}
  second: {value: u, at: [1.5, 0.5]}
  inflow: {integral: Grad_u.Normal, region: right}
# Source of the answers: Closed form: u = 2x - x^2 on the left and 4 + 2x - x^2 on the right.
# Confirmed with GetFEM 5.4.2, the squares moved apart.
expect:
  first: {value: 0.75, rtol: 1e-07}
  second: {value: 4.75, rtol: 1e-07}
  inflow: {value: -2, rtol: 1e-07}

# stderr: warn
# stderr: join|coincid|duplicate|merge|connected|same (place|position|location|point|coordinates)
