# A wire and a curved shell read a field of a block, and the wire's load goes back into the block.
mesh:
  box: {cells: [2, 2, 2], shape: tetrahedron}
meshes:
  wire: {box: {cells: [3]}}
  sheet:
    box: {cells: [2, 2]}
    degree: 2
    transform: "[X(1); X(2); 0.2 + 0.5*sqr(X(1))]"
data:
  g: {degree: 2, value: X(1)*X(2) + X(3)}
transformations:
  into_block: {map: "[X(1); 0.3; 0.5*X(1)]"}
  same_place: {map: X}
  onto_wire: {map: X(2), region: wire.all}
  onto_top: {map: "[X(1); X(2); 1]", region: zmax}
  onto_sheet: {map: "[X(1); X(2); 0.2 + 0.5*sqr(X(1))]", region: sheet.all}
fields:
  u: {degree: 1}
  w: {degree: 1, region: wire.all}
  s: {degree: 2, region: sheet.all}
  m: {degree: 2, region: zmax}
terms:
  - Grad_u.Grad_Test_u
  - {form: "(w - Interpolate(g, into_block))*Test_w", region: wire.all}
  - {form: "-w*Interpolate(Test_u, into_block)", region: wire.all}
  - {form: "(s - Interpolate(g, same_place))*Test_s", region: sheet.all}
  - {form: (m - g)*Test_m, region: zmax}
dirichlet:
  - {field: u, region: zmin}
report:
  load: {reaction: u, region: zmin}
  from_wire: {integral: "Interpolate(w, onto_wire)"}
  slope: {mean: "Grad(Interpolate(w, onto_wire))"}
  from_top: {integral: "Interpolate(m, onto_top)"}
  top_normal: {mean: "Interpolate(Normal, onto_top)"}
  from_sheet: {integral: "Interpolate(s, onto_sheet)"}
# Source of the answers: every field lies in its space; w = 0.8 x and m = x y + 1.
expect:
  load: {value: -0.4, rtol: 1e-11}
  from_wire: {value: 0.4, rtol: 1e-11}
  slope: {value: [0, 0.8, 0], atol: 1e-11}
  from_top: {value: 1.25, rtol: 1e-11}
  top_normal: {value: [0, 0, 1], atol: 1e-13}
  from_sheet: {value: 0.25 + 0.2 + 0.5/3, rtol: 1e-11}
