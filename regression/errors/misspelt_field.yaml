# A condition names a field that does not exist.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
  temperature: {degree: 1}
terms:
  - Grad_temperature.Grad_Test_temperature - Test_temperature
dirichlet:
  - {field: temperture, region: boundary}
report:
  total: {integral: temperature}

# exit: 2
# stderr: misspelt_field\.yaml:9\b
# stderr: temperture
# stderr: temperature
