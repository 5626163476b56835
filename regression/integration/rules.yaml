# Rules chosen per entry. Vertex rules give the trapezoidal values.
mesh:
  box: {cells: [1, 1], shape: triangle}
meshes:
  line:
    box: {cells: [1]}
  brick:
    box: {cells: [1, 1, 1]}
  corner:
    nodes: [[0, 0], [1, 0], [0, 1]]
    cells: [{type: "GT_PK(2,1)", nodes: [[0, 1, 2]]}]
report:
  exact: {integral: X(1)^12*X(2)^9, integration: IM_EXACT_SIMPLEX(2)}
  high: {integral: X(1)^19*X(2)^11, integration: IM_TRIANGLE(30)}
  on_faces: {integral: X(1)^7, region: ymax, integration: IM_TRIANGLE(7)}
  vertices: {integral: X(1)^2, integration: "IM_NC(2,1)"}
  simpson: {integral: X(1)^4, region: line.all, integration: IM_GAUSSLOBATTO1D(3)}
  two_points: {integral: X(1)^4, region: line.all, integration: IM_GAUSS1D(3)}
  halves: {integral: abs(X(1) - 0.5), region: line.all, integration: "IM_STRUCTURED_COMPOSITE(IM_GAUSS1D(1),2)"}
  hexahedron: {integral: X(1)^4*X(2)^3*X(3)^2, region: brick.all, integration: IM_HEXAHEDRON(9)}
  singular: {integral: 1/Norm(X), region: corner.all, integration: "IM_QUASI_POLAR(IM_GAUSS_PARALLELEPIPED(2,21),0)"}
# Closed forms; the singular integral is sqrt(2) asinh(1).
expect:
  exact: {value: 0.007692307692307693, rtol: 1e-11}
  high: {value: 0.004166666666666667, rtol: 1e-11}
  on_faces: {value: 0.125, rtol: 1e-12}
  vertices: {value: 0.5, rtol: 1e-12}
  simpson: {value: 0.20833333333333334, rtol: 1e-12}
  two_points: {value: 0.19444444444444445, rtol: 1e-12}
  halves: {value: 0.25, rtol: 1e-12}
  hexahedron: {value: 0.016666666666666666, rtol: 1e-12}
  singular: {value: 1.246450480280461, rtol: 1e-06}
