# Stokes flow without its continuity equation: no term tests the pressure.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  v: {degree: 2, components: 2}
  pressure: {degree: 1}
terms:
  - Grad_v:Grad_Test_v - pressure*Div_Test_v
dirichlet:
  - {field: v, region: xmin, value: [X(2)*(1 - X(2)), 0]}
  - {field: v, region: [ymin, ymax]}
report:
  outflow: {integral: v.Normal, region: xmax}

# exit: 2
# stderr: forgotten_equation\.yaml:\d+
# stderr: pressure
# stderr: Test_pressure|\b(un)?test(s|ed)?\b|no equation
