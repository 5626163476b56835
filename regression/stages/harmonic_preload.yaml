# A string is stretched and then shaken at its end. The harmonic stage holds the real stretch, and
# changes nothing.
# Source: closed form. With the tension 4 and k = omega/2, the middle moves by sin(k/2)/sin(k).
mesh:
  box: {cells: [8]}
fields:
  u: {degree: 1}
  w: {degree: 3}
terms:
  - Dot_u*Test_u + 8*Grad_u*Grad_Test_u
  - Dot2_w*Test_w + 8*Grad_u*Grad_w*Grad_Test_w + w*Test_u
dirichlet:
  - {field: u, region: boundary, value: X(1)/2}
  - {field: w, region: xmin}
report:
  middle: {value: w, at: [0.5]}
stages:
  - {name: stretch, solve: [u]}
  - name: shake
    solve: [w]
    dirichlet: [{field: w, region: xmax, value: 1i}]
    analysis: {type: harmonic, frequencies: [0.5]}
    expect: {middle: 1i*sin(pi/4)}
  - name: after
    solve: [u]
    expect: {middle: {value: 0, atol: 1e-14}}
