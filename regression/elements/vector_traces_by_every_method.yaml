# Normal and tangential traces, held by each method on a sheared cube. The values have a wrong
# component that the element must pass over.
# Source: closed form. The solution is linear, so its curl and its divergence are constant.
mesh:
  box: {cells: [2, 2, 2], shape: tetrahedron}
  transform: [X(1) + 0.3*X(2), X(2) + 0.2*X(3), X(3) - 0.1*X(1)]
define:
  exact: [X(2) - X(3) + X(1), 1 + 2*X(1), X(1) + 2*X(3)]
  sliding: exact + Cross_product(Normal, [1; 2; 3])
  piercing: exact + 5*Normal
  div_div(u, G, v, H): (u - exact).v + Trace(G)*Trace(H)
  curl_curl(u, G, v, H): (u - exact).v + Skew(G):Skew(H)
fields:
  a: {fem: "FEM_BDMK(3,1)"}
  b: {fem: "FEM_RTK(3,1)"}
  c: {fem: "FEM_BDMK(3,1)"}
  d: {fem: "FEM_BDMK(3,1)"}
  e: {fem: "FEM_NEDELEC(3,2)"}
  f: {fem: "FEM_NEDELEC(3,2)"}
  g: {fem: "FEM_NEDELEC(3,2)"}
  h: {fem: "FEM_NEDELEC(3,2)"}
terms:
  - div_div(a, Grad_a, Test_a, Grad_Test_a) + div_div(b, Grad_b, Test_b, Grad_Test_b)
  - div_div(c, Grad_c, Test_c, Grad_Test_c) + div_div(d, Grad_d, Test_d, Grad_Test_d)
  - curl_curl(e, Grad_e, Test_e, Grad_Test_e) + curl_curl(f, Grad_f, Test_f, Grad_Test_f)
  - curl_curl(g, Grad_g, Test_g, Grad_Test_g) + curl_curl(h, Grad_h, Test_h, Grad_Test_h)
dirichlet:
  - {field: a, region: boundary, direction: Normal, value: exact.Normal}
  - {field: b, region: boundary, value: sliding, method: multiplier}
  - {field: c, region: boundary, value: sliding, method: nitsche}
  - {field: d, region: boundary, value: sliding, method: penalty}
  - {field: e, region: boundary, value: piercing}
  - {field: f, region: boundary, value: piercing, method: multiplier}
  - {field: g, region: boundary, value: piercing, method: nitsche}
  - {field: h, region: boundary, value: piercing, method: penalty}
report:
  fluxes: {l2_norm: Norm(a - exact) + Norm(b - exact) + Norm(c - exact)}
  circulations: {l2_norm: Norm(e - exact) + Norm(f - exact) + Norm(g - exact)}
  penalised: {l2_norm: Norm(d - exact) + Norm(h - exact)}
expect:
  fluxes: {max: 1e-10}
  circulations: {max: 1e-10}
  penalised: {max: 1e-6}
