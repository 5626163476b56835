# A field that cannot fall below where its stage began follows another up and stays there. In the
# last stage it is held, so it drops out of its group, and its bound does not stop the eigenproblem.
# Source: closed form.
parameters: {load: 3}
mesh:
  box: {cells: [4]}
fields:
  u: {degree: 1}
  peak: {degree: 1, lower: Start_peak}
terms:
  - ((1 + peak)*u - 2*load)*Test_u + (peak - u)*Test_peak
solver:
  staggered: [[u], [peak]]
report:
  now: {mean: u}
  highest: {mean: peak}
stages:
  - name: up
    expect: {highest: {value: 2, rtol: 1e-9}}
  - name: down
    parameters: {load: 1.5}
    expect: {now: {value: 1, rtol: 1e-9}, highest: {value: 2, rtol: 1e-9}}
  - name: stiffness
    solve: [u]
    analysis: {type: eigen, mass: u*Test_u, count: 1}
    expect: {eigenvalues: {value: [3], rtol: 1e-8}}
