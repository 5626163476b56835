# An alternating field along a copper bar induces eddy currents, which shield and heat it:
#
#   -div(grad H)/sigma + i omega mu H = 0,  with H = 1000 A/m at the surface.
#
#   ritz run decks/eddy_currents.yaml
#   ritz run decks/eddy_currents.yaml --set hertz=200
#
# In a round bar H is J0(g r)/J0(g R) of that, with g = (1 - i)/depth. `bessel` is the series of J0.
title: Eddy currents in a round bar
parameters:
  hertz: 50
  radius: 0.02
  sigma: 5.8e7
  mu: 4e-7*pi
  depth: sqrt(1/(pi*hertz*mu*sigma))
mesh:
  generate:
    inside: Norm(X) - radius
    min: [-radius, -radius]
    max: [radius, radius]
    size: radius/6
  degree: 3
define:
  tail(z, k, rest): 1 - sqr(z/(2*k))*rest
  late(z): tail(z, 7, tail(z, 8, tail(z, 9, tail(z, 10, tail(z, 11, tail(z, 12, 1))))))
  bessel(z): tail(z, 1, tail(z, 2, tail(z, 3, tail(z, 4, tail(z, 5, tail(z, 6, late(z)))))))
  heat: Norm_sqr(Grad_H)/(2*sigma)        # averaged over a period
fields:
  H: {degree: 3, complex: true}
terms:
  - Grad_H.Grad_Test_H/sigma + 2i*pi*hertz*mu*H*Test_H
dirichlet:
  - {field: H, region: boundary, value: 1000}
report:
  centre: {value: H, at: [0, 0]}
  loss: {integral: heat}                  # per length of the bar
expect:
  centre: {value: 1000/bessel((1 - 1i)*radius/depth), rtol: 1e-4}
output:
  fields: {H: H, current: Curl_H, heat: heat}
