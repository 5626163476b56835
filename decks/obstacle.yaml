# A membrane is stretched over a ball of radius 1. It may not pass through it,
#   u >= ball,   -div grad u >= 0,   and one of the two is an equality at each point.
#
#   ritz run decks/obstacle.yaml --set n=256
#
# It touches the ball out to the radius a, and falls as a logarithm from there to zero at r = 2.
title: A membrane over a ball
parameters:
  n: 48
  a: 0.697965148223    # The root of a^2 log(2/a) = 1 - a^2, where the slopes meet.
mesh:
  box: {cells: [n, n], min: [-2, -2], max: [2, 2]}
define:
  r: Norm(X)
  ball: If(r < 1, sqrt(max(1 - r^2, 0)), -1)
  exact: If(r < a, ball, a^2*log(2/max(r, a))/sqrt(1 - a^2))
regions:
  cap: {cells: Norm(X) < 1}
fields:
  u: {degree: 1, lower: ball}
terms:
  - Grad_u.Grad_Test_u
dirichlet:
  - {field: u, region: boundary, value: exact}
report:
  error: {l2_norm: u - exact}
  force: {reaction: u, region: cap}
output:
  fields: {u: u, clearance: u - ball}
expect:
  error: {value: 0, atol: 12/n^2}
  force: {value: 2*pi*a^2/sqrt(1 - a^2), rtol: 5e-3}
