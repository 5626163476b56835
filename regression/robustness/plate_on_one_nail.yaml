# A plate hangs from one corner under its own weight, and is free to rotate about that corner.
parameters: {lambda: 1200, mu: 800}
mesh:
  box: {cells: [6, 3], max: [2, 1], shape: triangle}
regions:
  nail: {point: [0, 1]}
fields:
  displacement: {degree: 2, components: 2}
terms:
  - lambda*Div_displacement*Div_Test_displacement + 2*mu*Sym(Grad_displacement):Grad_Test_displacement
  - Test_displacement(2)
dirichlet:
  - {field: displacement, region: nail}
report:
  corner: {value: displacement, at: [2, 0]}
# GetFEM 5.4.2 on the same mesh: the matrix has one null vector, the rotation about (0, 1), and the
# load is not orthogonal to it.

# exit: 3
# stderr: displacement
# stderr: rotat
# stderr: dirichlet|robin|condition|constrain|\bfix|\bhold|\bpin\b|support|prescrib
