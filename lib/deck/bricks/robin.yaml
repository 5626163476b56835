robin:
  help: Exchange with the surroundings, such as cooling by convection or an elastic support.
  notes: |
    It adds `coefficient*(u - ambient).Test_u`. The coefficient cannot be negative, unless the field
    is complex: then it may be any admittance.
  parameters:
    field: Any field.
    coefficient:
      help: The film coefficient or the stiffness. For a vector field it may be a matrix.
      symbol: h
      like: [1, u@u]
    ambient: {help: The value at which nothing is exchanged., default: 0, like: u}
  terms:
    - Inner(h*(u - ambient), Test_u)
  cases:
    - when: not complex_u
      require: [{of: coefficient, at_least: 0}]
