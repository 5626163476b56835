# Half of the points of a shift leave the mesh, and take another value.
mesh:
  box: {cells: [4, 2]}
transformations:
  shift: {map: "X + [0.5; 0]"}
  mirror: {map: "[1 - X(1); X(2)]"}
data:
  g: {degree: 1, value: X(1)}
  mirrored: {degree: 1, value: "Interpolate(g, mirror)"}
fields:
  u: {degree: 1, continuous: false}
  w: {degree: 1, continuous: false}
terms:
  - u*Test_u - Interpolate_filter(shift, Interpolate(g, shift)*Test_u, 1)
  - Interpolate_filter(shift, -7*Test_u, 0)
  - w*Test_w - Interpolate_filter(shift, Interpolate(mirrored, mirror)*Interpolate(Test_w, shift))
report:
  pulled: {integral: u}
  pushed: {integral: w*X(1)}
output:
  fields: {u: u, shifted: "Interpolate_filter(shift, Interpolate(u, shift))"}
# Source of the answers: u is x + 1/2 on the left and 7 on the right; w is x - 1/2 on the right.
expect:
  pulled: {value: 0.375 + 3.5, rtol: 1e-12}
  pushed: {value: 5/48, rtol: 1e-12}
