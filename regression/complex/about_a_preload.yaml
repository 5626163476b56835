# A spring with the force u + u^3 is loaded, and then shaken about that state, which stays real.
# Source of the answers: closed form. The load 10 gives u = 2, where the stiffness is 13.
mesh:
  box: {cells: [2]}
fields:
  u: {degree: 1}
  z: {size: 1, complex: true}
terms:
  - (z - 3i)*Test_z
stages:
  - name: load
    terms: [(u + u^3 - 10)*Test_u]
  - name: shake
    solve: [u]
    terms: ["((1 + 3*max(Start_u, 0)^2)*u + Dot2_u + Dot_u - Start_z)*Test_u"]
    analysis: {type: harmonic, frequencies: 1/pi}
    report:
      preload: {max: Start_u}
      response: {mean: u}
    expect:
      preload: {value: 2, rtol: 1e-9}
      response: {value: 3i/(9 + 2i), rtol: 1e-9}
