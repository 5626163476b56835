# Shape derivatives through `transform`: the heat lost by a sector of lagging, whose cooled face moves and grows with it.
# Source: fourth-order central differences of GetFEM 5.4.2 on the same mesh.
parameters: {bore: 0.5, outer: 1.5, angle: 1.2, film: 2}
mesh:
  box: {cells: [10, 8]}
  degree: 2
  transform: "(bore + (outer - bore)*X(1))*[cos(angle*X(2)); sin(angle*X(2))]"
fields:
  T: {degree: 2}
integration: IM_GAUSS_PARALLELEPIPED(2,7)
terms:
  - Grad_T.Grad_Test_T
  - {form: film*T*Test_T, region: xmax}
dirichlet:
  - {field: T, region: xmin, value: 1}
report:
  loss: {integral: film*T, region: xmax}
  slopes: {derivative: loss, parameters: [bore, outer, angle, film]}
expect:
  slopes: {value: [1.17045258119, -0.260098840536, 0.698351161424, 0.0975390148956], rtol: 1e-5}
