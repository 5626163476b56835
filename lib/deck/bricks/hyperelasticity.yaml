hyperelasticity:
  help: An elastic body at large strain, given by its stored energy.
  notes: |
    [Functions](functions.md#hyperelastic-laws) gives each law's energy and parameters. The
    incompressible laws need the brick `incompressibility` beside them. In 2D the body is in plane
    strain or axisymmetric, and `F` is 3 x 3 there too.
  region: cells
  parameters:
    field: {help: The displacement., components: meshdim}
    law:
      help: A built-in law.
      kind: word
      words: [Saint_Venant_Kirchhoff, Ciarlet_Geymonat, Generalized_Blatz_Ko,
              Compressible_Mooney_Rivlin, Incompressible_Mooney_Rivlin, Compressible_Neo_Hookean,
              Compressible_Neo_Hookean_Bonet, Compressible_Neo_Hookean_Ciarlet,
              Incompressible_Neo_Hookean]
    parameters: {help: "The law's constants, as a list.", symbol: c, components: any}
    energy:
      help: The energy per reference volume, as an expression of the deformation gradient `F`.
      arguments: F
    plane:
      help: What is zero out of the plane, in 2D; `stress` is refused.
      kind: word
      words: [strain, stress]
      optional: true
  either: [[law, parameters], [energy]]

  # The first Piola-Kirchhoff stress P is the derivative of the energy W by the displacement gradient.
  define:
    H: Resize(Grad_u, 3)
    F: Id(3) + H
    P: Derivative_W(H)
    stress: Sym(P*F')/Det(F)
  terms:
    - P:Resize(Grad_Test_u, 3)

  cases:
    - when: complex_u
      refuse: hyperelasticity is not linear, so it takes neither a complex field nor a harmonic analysis
      of: field
    - when: celldim < meshdim or meshdim < 2 or meshdim > 3
      refuse: hyperelasticity needs solid cells in 2D or 3D
      of: region
    - when: plane == stress
      refuse: hyperelasticity has no plane stress
      of: plane
      advice: mesh the thickness too, in 3D
    - when: plane and (meshdim != 2 or axisymmetric or celldim < meshdim)
      refuse: "'plane' is for a body that fills a plane mesh"
      of: plane
      advice: leave it out
    - when: degree_u == 0
      refuse: a field of degree 0 has no strain
      of: field
    - when: energy
      define:
        W(h): energy(Id(3) + h)
      require: [{of: energy, value: energy(F), components: 1}]
    - when: law == Saint_Venant_Kirchhoff
      define:
        W(h): Saint_Venant_Kirchhoff_potential(h, c)
      require: &lame
        - {of: parameters, components: 2, advice: "the law takes [lambda, mu]"}
        - &mu {of: parameters, name: mu, value: c(2), above: 0}
        - &bulk {of: parameters, name: lambda + 2*mu/3, value: c(1) + 2*c(2)/3, above: 0}
    - when: law == Compressible_Neo_Hookean_Bonet
      define:
        W(h): Compressible_Neo_Hookean_Bonet_potential(h, c)
      require: *lame
    - when: law == Compressible_Neo_Hookean_Ciarlet
      define:
        W(h): Compressible_Neo_Hookean_Ciarlet_potential(h, c)
      require: *lame
    - when: law == Ciarlet_Geymonat
      define:
        W(h): Ciarlet_Geymonat_potential(h, c)
      require:
        - {of: parameters, components: 3, advice: "the law takes [lambda, mu, a]"}
        - *mu
        - *bulk
    - when: law == Generalized_Blatz_Ko
      define:
        W(h): Generalized_Blatz_Ko_potential(h, c)
      require:
        - {of: parameters, components: 5, advice: "the law takes [a, b, c, d, n]"}
    - when: law == Compressible_Mooney_Rivlin
      define:
        W(h): Compressible_Mooney_Rivlin_potential(h, c)
      require:
        - {of: parameters, components: 3, advice: "the law takes [c1, c2, d1]"}
        - &shear {of: parameters, name: c1 + c2, value: c(1) + c(2), above: 0}
        - {of: parameters, name: d1, value: c(3), at_least: 0}
    - when: law == Incompressible_Mooney_Rivlin
      define:
        W(h): Incompressible_Mooney_Rivlin_potential(h, c)
      require:
        - {of: parameters, components: 2, advice: "the law takes [c1, c2]"}
        - *shear
    - when: law == Compressible_Neo_Hookean
      define:
        W(h): Compressible_Neo_Hookean_potential(h, c)
      require:
        - {of: parameters, components: 2, advice: "the law takes [c1, d1]"}
        - &c1 {of: parameters, name: c1, value: c(1), above: 0}
        - {of: parameters, name: d1, value: c(2), at_least: 0}
    - when: law == Incompressible_Neo_Hookean
      define:
        W(h): Incompressible_Neo_Hookean_potential(h, c)
      require:
        - {of: parameters, components: 1, advice: "the law takes [c1]"}
        - *c1

  outputs:
    stress: {help: Cauchy's stress., value: "Resize(stress, tensordim)", adds: true}
    von_mises: {help: The equivalent stress of von Mises., value: sqrt(3/2)*Norm(Deviator(stress))}
    energy: {help: The energy per reference volume., value: W(H), adds: true}
