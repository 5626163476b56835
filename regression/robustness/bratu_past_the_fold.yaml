# Bratu's problem has no solution past its fold near 6.81, so Newton must give up and say so.
parameters: {heating: 10}
mesh:
  box: {cells: [12, 12], shape: triangle}
fields:
  temperature: {degree: 1}
terms:
  - Grad_temperature.Grad_Test_temperature - heating*exp(temperature)*Test_temperature
dirichlet:
  - {field: temperature, region: boundary, value: 0}
report:
  centre: {value: temperature, at: [0.5, 0.5]}
# No solution exists: exp(u) >= e*u, so testing with the first eigenvector needs heating <=
# lambda_1/e, which is 7.39 on this mesh (lambda_1 from GetFEM 5.4.2's matrices).

# exit: 3
# stderr: converg|diverg|stall|stagnat|line.?search
# stderr: residual
# stderr: temperature
# stderr: initial|continuation|ramp|\btry\b|smaller|reduc|load.?step|max_iterations|help:|hint
