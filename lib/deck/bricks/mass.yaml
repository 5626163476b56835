mass:
  help: Inertia, heat capacity, damping or a reaction.
  notes: |
    It adds `density*u.Test_u`, with `Dot_u` or `Dot2_u` in the place of `u`. In the `mass` of an
    eigenvalue analysis, leave `derivative` at 0. Only a reaction may have a negative density.
    [Lumping](bricks.md#lumping) says how the mass is shared among the nodes.
  parameters:
    field: Any field.
    density: {help: "Per volume, area or length; at a point, the whole mass.", symbol: rho, default: 1}
    derivative: {help: The order in time., kind: word, words: [0, 1, 2], default: 0}
    lumped: {help: Whether the matrix is made diagonal., kind: boolean, default: false}
  define:
    rate: u
  cases:
    - when: derivative > 0 and not transient
      refuse: a derivative in time needs a transient analysis, or a harmonic one
      of: derivative
      advice: in the `mass` of an eigenvalue analysis, leave `derivative` out
    - when: derivative == 1
      define: {rate: Dot_u}
    - when: derivative == 2
      define: {rate: Dot2_u}
    - when: derivative > 0 or eigen_mass or lumped
      require: [{of: density, at_least: 0}]
    - when: not lumped
      terms:
        - rho*Inner(rate, Test_u)
    - when: lumped
      terms:
        - {form: "Inner(rate, Test_u)", lumped: rho}
