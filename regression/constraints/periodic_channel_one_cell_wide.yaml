# Poiseuille flow in a periodic channel that is one cell wide, where the terms of the equation of
# continuity cancel and leave only their rounding.
# Source: closed form, u = y (1 - y)/2.
mesh: {box: {cells: [1,6]}}
fields: {u: {degree: 2, components: 2}, p: {degree: 1}}
terms: [{brick: navier_stokes, field: u, pressure: p, viscosity: 1, convection: false}, -Test_u(1)]
dirichlet: [{field: u, region: [ymin,ymax]}]
periodic: [{field: u, region: xmax, map: "X-[1;0]"},{field: p, region: xmax, map: "X-[1;0]"}]
report: {middle: {value: u(1), at: [0.5,0.5]}}
expect: {middle: 0.125}
