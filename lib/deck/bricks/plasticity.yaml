plasticity:
  help: A metal that yields by the criterion of von Mises, with linear hardening.
  notes: |
    Either modulus H gives the uniaxial slope E H/(E + H); with neither, the material is perfectly
    plastic. In 2D the body is in plane strain or axisymmetric. In 1D and on bars the stress is
    uniaxial. Apply the load in the steps of a [transient analysis](transient.md), and take a field of
    degree 2: plastic flow keeps the volume, which locks cells of degree 1.

    At finite strain, F = Fe Fp, the elastic strain is logarithmic, and the criterion is on Kirchhoff's
    stress.
  region: cells
  parameters:
    field: {help: The displacement., components: meshdim}
    young: {help: Young's modulus., symbol: E, above: 0}
    poisson: {help: Poisson's ratio., symbol: nu, above: -1, below: 0.5}
    lambda: Lame's first constant.
    mu: {help: The shear modulus., above: 0}
    yield_stress: {help: "The first yield stress, in tension.", symbol: Y, above: 0}
    isotropic_hardening:
      help: The modulus by which the elastic range widens.
      symbol: Hi
      default: 0
      at_least: 0
    kinematic_hardening:
      help: The modulus by which the elastic range moves.
      symbol: Hk
      default: 0
      at_least: 0
    finite_strain: {help: Whether the strain may be large., kind: boolean, default: false}
    plane:
      help: What is zero out of the plane, in 2D; `stress` is refused.
      kind: word
      words: [strain, stress]
      optional: true
  either: [[young, poisson], [lambda, mu]]

  # The radial return, in 3 x 3 tensors. The step is first taken as elastic, with the strain `trial`;
  # the plastic strain `flow` then brings the stress T back to the yield surface. An excess that is
  # only rounding counts as none, so that a step which unloads starts with the elastic tangent.
  define:
    backstress: 0
    relative: Deviator(2*mu*trial - backstress)
    radius: Y + Hi*accumulated
    excess: sqrt(3/2)*Norm(relative) - radius
    increment: If(excess > 1e-12*radius, excess, 0)/(3*mu + Hi + Hk)
    flow: sqrt(3/2)*increment*Normalized(relative)
    T: lambda*Trace(trial)*Id(3) + 2*mu*(trial - flow)
  state:
    accumulated: {update: accumulated + increment}

  cases:
    - when: complex_u
      refuse: plasticity is not linear, so it takes neither a complex field nor a harmonic analysis
      of: field
    - when: meshdim > 3 or celldim == 0 or (celldim < meshdim and celldim + axisymmetric > 1)
      refuse: plasticity needs solid cells in 1 to 3 dimensions, or bars
      of: region
    - when: celldim == 1 and finite_strain
      refuse: plasticity at finite strain needs solid cells in 2D or 3D
      of: finite_strain
    - when: plane == stress
      refuse: plasticity has no plane stress
      of: plane
      advice: mesh the thickness too, in 3D
    - when: plane and (meshdim != 2 or axisymmetric or celldim < meshdim)
      refuse: "'plane' is for a body that fills a plane mesh"
      of: plane
      advice: leave it out
    - when: degree_u == 0
      refuse: a field of degree 0 has no strain
      of: field
    - when: young
      define:
        mu: E/(2*(1 + nu))
        lambda: E*nu/((1 + nu)*(1 - 2*nu))
    - when: lambda
      define:
        E: mu*(3*lambda + 2*mu)/(lambda + mu)
      require: [{of: lambda, name: lambda + 2*mu/3, value: lambda + 2*mu/3, above: 0}]

    - when: kinematic_hardening and celldim > 1
      define: {backstress: Sym(centre)}
      state:
        centre: {components: [3, 3], update: centre + 2/3*Hk*flow}

    - when: celldim > 1 and not finite_strain
      define:
        trial: Sym(Resize(Grad_u, 3)) - Deviator(Sym(plastic))
        stress: T
      state:
        plastic: {components: [3, 3], update: plastic + flow}
      terms:
        - stress:Resize(Grad_Test_u, 3)

    # The return takes place in the intermediate configuration. The trial strain is half the logarithm
    # of Ce, or artanh(Z), for which a Pade approximant is exact to 1e-9 up to a stretch of 1.25 in one
    # step. Its trace is log(J), as plastic flow keeps the volume.
    - when: finite_strain
      define:
        F: Id(3) + Resize(Grad_u, 3)
        Fe: F*Fp_inverse
        Ce: Fe'*Fe
        Z: Sym(Id(3) - 2*Inv(Ce + Id(3)))
        Z2: Sym(Z*Z)
        artanh: Z*(945*Id(3) - 735*Z2 + 64*Z2*Z2)*Inv(945*Id(3) - 1050*Z2 + 225*Z2*Z2)
        trial: Deviator(Sym(artanh)) + log(Det(F))/3*Id(3)
        kirchhoff: Sym(Inv(Fe)'*T*Fe')
        stress: kirchhoff/Det(F)
      state:
        Fp_inverse: {components: [3, 3], initial: Id(3), update: Fp_inverse*Expm(-flow)}
      terms:
        - (kirchhoff*Inv(F)'):Resize(Grad_Test_u, 3)

    # Along a bar all of these are scalars. Grad(X) projects on its direction.
    - when: celldim == 1
      define:
        trial: Div_u - plastic
        relative: E*trial - centre
        excess: abs(relative) - radius
        increment: If(excess > 1e-12*radius, excess, 0)/(E + Hi + Hk)
        flow: increment*sign(relative)
        T: E*(trial - flow)
        stress: T*Resize(Grad(X), 3)
      state:
        plastic: {update: plastic + flow}
        centre: {update: centre + Hk*flow}
      terms:
        - T*Div_Test_u

  outputs:
    stress: {help: Cauchy's stress., value: "Resize(stress, tensordim)", adds: true}
    von_mises: {help: The equivalent stress of von Mises., value: sqrt(3/2)*Norm(Deviator(stress))}
    plastic_strain:
      help: The accumulated plastic strain, a scalar; 0 outside the brick's region.
      value: accumulated + increment
      elsewhere: 0
