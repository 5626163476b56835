diffusion:
  help: Heat conduction, diffusion, seepage or electrostatics.
  notes: |
    It adds `(coefficient*Grad_u).Grad_Test_u`. For a vector field, a matrix mixes the components, and
    a tensor of order 4 acts on the whole gradient. The coefficient cannot be negative, unless the
    field is complex.
  parameters:
    field: The temperature, concentration or potential.
    coefficient:
      help: The conductivity, as a scalar, a matrix or a tensor of order 4.
      symbol: k
      default: 1
      components: any
  terms:
    - Inner(k*Grad_u, Grad_Test_u)
  cases:
    - when: degree_u == 0
      refuse: a field of degree 0 has no gradient, so it cannot diffuse
      of: field
    - when: qdim(u) == 1
      require: [{of: coefficient, like: [1, Grad_u@Grad_u]}]
    - when: qdim(u) > 1 and qdim(qdims(u)) == 1
      require: [{of: coefficient, like: [1, "Grad_u*Grad_u'", Grad_u@Grad_u]}]
    - when: qdim(qdims(u)) > 1
      require: [{of: coefficient, components: 1}]
    - when: not complex_u
      require: [{of: coefficient, at_least: 0}]
  outputs:
    flux: {help: "`-coefficient*Grad_u`.", value: -k*Grad_u, adds: true}
