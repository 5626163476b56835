navier_stokes:
  help: The flow of an incompressible Newtonian fluid.
  notes: |
    Give the pressure one degree less than the velocity. A transient or harmonic analysis adds the
    inertia. The viscous term is `viscosity*Grad_u:Grad_Test_u`, so a face without a condition is an outlet where
    `viscosity*Grad_u*Normal = p*Normal`. Where the viscosity varies, or at a free surface, add the
    term `viscosity*Grad_u':Grad_Test_u`.
  region: cells
  parameters:
    field: {help: The velocity., components: meshdim}
    pressure: {help: A scalar field., kind: field, symbol: p, components: 1}
    viscosity: {help: The dynamic viscosity., symbol: mu, above: 0}
    density: {help: The mass per volume., symbol: rho, default: 1, at_least: 0}
    convection: {help: "`false` gives Stokes flow.", kind: boolean, default: true}
  terms:
    - mu*Grad_u:Grad_Test_u - p*Div_Test_u - Test_p*Div_u
  cases:
    - when: celldim < meshdim or meshdim < 2 or meshdim > 3
      refuse: a flow needs solid cells in 2D or 3D
      of: region
    - when: convection
      terms:
        - rho*(Grad_u*u).Test_u
    - when: transient
      terms:
        - rho*Dot_u.Test_u
  outputs:
    stress:
      help: "`2*viscosity*Sym(Grad_u) - p*Id(meshdim)`; 3 x 3 when axisymmetric."
      value: 2*mu*Sym(Grad_u) - p*Id(tensordim)
    vorticity: {help: "`Curl_u`, which is a scalar in 2D.", value: Curl_u}
