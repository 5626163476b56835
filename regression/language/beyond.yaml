# What the language adds to GetFEM's: powers, comparisons, If, Curl, Jump, Average.
mesh:
  box: {cells: [2, 2]}
data:
  v: {fem: "FEM_QK(2,2)", components: 2, value: [-X(2)^2, X(1)*X(2)]}
  step: {fem: "FEM_QK_DISCONTINUOUS(2,1)", value: X(1)}
  cp: {table: [[0, 1], [0.5, 2], [0.75, 2]]}
integration: 6
report:
  powers: -2^2 + 2^3^2 + 2^-1
  logic: (1 < 2 and not 3 <= 2) + (1 == 2 or 1 != 1)
  branch: {integral: "If(X(1) > 0.5, sqrt(X(1) - 0.5)^2, 2)"}
  curl: {integral: Curl_v}
  jump: {l2_norm: Jump(step), region: inner_faces}
  average: {integral: Average(step), region: inner_faces}
  table: {integral: cp(X(1))}
  table_slope: {integral: Grad(cp(X(1)))(1)}
  found: {integral: "Interpolate_filter(east, Interpolate(X, east)(1)) + Interpolate_filter(east, 10, 0)"}
transformations:
  east: {map: "X + [0.5; 0]"}
# Source of the answers: closed form.
expect:
  powers: {value: 508.5, atol: 1e-12}
  logic: {value: 1}
  branch: {value: 1.125, atol: 1e-12}
  curl: {value: 1.5, atol: 1e-12}
  jump: {max: 1e-12}
  average: {value: 1, atol: 1e-12}
  table: {value: 1.75, atol: 1e-12}
  table_slope: {value: 1, atol: 1e-12}
  found: {value: 5.375, atol: 1e-10}
