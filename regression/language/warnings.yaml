# What is allowed but doubtful gets a warning at its place, and Print shows a shape.
mesh:
  box: {cells: [2, 2]}
  axisymmetric: true
parameters: {level: 3}
fields:
  u: {degree: 1}
  c: {degree: 0}
terms:
  - Print(Grad_u).Grad_Test_u + (c - 1)*Test_c
dirichlet:
  - {field: u, region: [ymin, ymax], value: X(1)}
  - {field: c, region: xmin, method: penalty}
periodic:
  - {field: u, region: xmax, map: "X - [1; 0]"}
report:
  level: {mean: c}
  twice: 2*level
  steep: {mean: X(2)^20*X(2)^20}
output:
  fields: {wild: log(X(1))}
# Source of the answers: c = 1, and the parameter is 3.
expect:
  level: {value: 1, rtol: 1e-12}
  twice: 6

# stderr: yaml:10:5: Print: a vector of 2
# stderr: yaml:13:24: warning: the axis has no area
# stderr: yaml:15:5: warning: at some nodes this contradicts a Dirichlet value
# stderr: yaml:18:10: warning: 'level' keeps its first meaning
# stderr: yaml:19:17: warning: this polynomial of degree 40 is integrated by a rule of degree 24
# stderr: yaml:21:18: warning: the output 'wild' is not finite
