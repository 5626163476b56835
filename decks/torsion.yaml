# How the torsional rigidity of an elliptic bar changes with its semi-axes and its material, and
# where a softer material would cost most. The mesh is a quarter of the section.
#
#   ritz run decks/torsion.yaml
#
# Saint-Venant's rigidity is G pi a^3 b^3/(a^2 + b^2).
title: What makes a bar stiff in torsion
parameters: {a: 2, b: 1, G: 80, exact: G*pi*a^3*b^3/(a^2 + b^2)}
mesh:
  box: {cells: [16, 16]}
  degree: 2
  transform: [a*X(1)*sqrt(1 - sqr(X(2))/2), b*X(2)*sqrt(1 - sqr(X(1))/2)]
data:
  grade: {degree: 0, value: 1}
fields:
  phi: {degree: 2}    # Prandtl's stress function
terms:
  - Grad_phi.Grad_Test_phi/(G*grade) - 2*Test_phi
dirichlet:
  - {field: phi, region: [xmax, ymax]}
report:
  rigidity: {integral: 8*phi}
  slopes: {derivative: rigidity, parameters: [a, b, G]}
expect:
  rigidity: {value: exact, rtol: 1e-5}
  slopes:
    value: [exact*(3/a - 2*a/(a^2 + b^2)), exact*(3/b - 2*b/(a^2 + b^2)), exact/G]
    rtol: 1e-5
output:
  fields:
    phi: phi
    worth: {derivative: rigidity, data: grade}
