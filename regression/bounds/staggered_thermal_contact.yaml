# A warmed block grows across a gap, and presses on a wall. The brick's multiplier is not named, and
# joins the displacement. Source: closed form, a pressure of E (alpha T - gap).
parameters: {E: 1000, alpha: 0.002, gap: 0.01}
mesh:
  box: {cells: [3, 3]}
fields:
  T: {degree: 1}
  u: {degree: 1, components: 2}
terms:
  - Grad_T.Grad_Test_T
  - E*(Sym(Grad_u) - alpha*T*Id(2)):Grad_Test_u
  - {brick: contact, field: u, region: xmax, obstacle: 1 + gap - X(1)}
dirichlet:
  - {field: T, region: xmin, value: 20}
  - {field: u, region: xmin, component: 1}
  - {field: u, region: ymin, component: 2}
solver:
  staggered: [[T], [u]]
report:
  pressure: {mean: u_contact_pressure}
expect:
  pressure: {value: E*(20*alpha - gap), rtol: 1e-5}
