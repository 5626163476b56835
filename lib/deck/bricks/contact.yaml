contact:
  help: Keeps faces from passing through a rigid obstacle or another body, with Coulomb friction.
  notes: |
    `region` is the faces that may touch. [Contact](contact.md) explains the methods and how to choose
    one. Pressure and traction are per unit of undeformed area.
  region: faces
  parameters:
    field: {help: The displacement., components: meshdim, element: lagrange}
    obstacle:
      help: The signed distance from a rigid body, positive outside it. It may use `X` and `t`.
      symbol: distance
    obstacle_velocity:
      help: The velocity of its surface, for friction.
      symbol: V
      components: meshdim
      optional: true
    against:
      help: "The faces of a deformable body, on any mesh, or `{level_set: NAME}`."
      kind: region
    against_field:
      help: That body's displacement, if it is another field.
      kind: field
      symbol: v
      components: meshdim
      lies_on: against
      optional: true
    friction: {help: Coulomb's coefficient., symbol: mu, at_least: 0, optional: true}
    method:
      help: How the pressure is found.
      kind: word
      words: [integral, nodal, penalty, nitsche]
      default: integral
    large_sliding:
      help: Whether gaps and normals are those of the deformed bodies.
      kind: boolean
      default: false
    augmentation:
      help: A factor on the method's own augmentation or penalty.
      symbol: factor
      default: 1
      above: 0
  either: [[obstacle], [against]]

  # Alart and Curnier's law. A guess of the traction, less r times the relative motion, is projected
  # on the cone of friction. The methods differ in the guess and in r. With m the direction in which
  # the other body pushes, and g the gap:
  define:
    h: 1/Norm(element_B'*Normal)
    r: factor*firmness*Stiffness(u)/h
    moved(w): w
    along(w): w - (w.m)*m
    pressed: guess.m - r*g
    is_drawn: Reach > 0 and g < Reach
    touches: pressed >= -1e-14*r*(Norm(X) + h) or is_drawn   # Faces that just meet do touch.
    p: If(touches, pressed, 0)
    force: p*m
    pressure: paired(p)
    traction: paired(force)

  cases:
    - when: complex_u
      refuse: contact is not linear, so it takes neither a complex field nor a harmonic analysis
      of: field
    - when: meshdim > 3 or celldim < meshdim
      refuse: contact needs the faces of solid cells, in 1 to 3 dimensions
      of: region
    - when: against_field and not against
      refuse: "'against_field' goes with 'against'"
      of: against_field
    - when: obstacle_velocity and not (obstacle and friction and transient)
      refuse: "'obstacle_velocity' needs 'obstacle', 'friction' and a transient analysis"
      of: obstacle_velocity
    - when: transient
      define:
        moved(w): w - Previous_w

    - when: obstacle
      define:
        slope: Grad(distance)
        m: Normalized(slope)
        g: distance/Norm(slope) + m.u
        slip: moved(u)
        paired(q): q
        relative_test: Test_u
        separation: g
      cases:
        - when: large_sliding
          define:
            slope: Displaced(Grad(distance), u)
            g: Displaced(distance, u)/Norm(slope)
        - when: obstacle_velocity
          define:
            slip: moved(u) - timestep*V

    - when: against
      define:
        m: -Normal
        g: (X + u - Interpolate(X + v, pair)).m
        slip: moved(u) - Interpolate(moved(v), pair)
        paired(q): Interpolate_filter(pair, q)
        relative_test: Test_u - Interpolate(Test_v, pair)
        separation: paired(g) + Interpolate_filter(pair, 1e30, 0)
      transformations:
        pair: {map: X, direction: Normal, region: against}
      cases:
        - when: not against_field
          define: {v: u}
        - when: large_sliding
          define:
            m: -Transformed_unit_vector(Resize(Grad_u, meshdim), Normal)
          transformations:
            pair: {map: X + u, direction: -m, displacement: v, region: against}

    - when: friction
      define:
        dragged: along(guess - grip*r*slip)
        sticks: mu > 0 and (Norm(dragged) <= mu*pos_part(p) or is_drawn)
        force: p*m + If(touches, If(sticks, dragged, mu*p*Normalized(dragged)), 0)

    # Along the faces r is softer by `grip`, or Newton's steps leap over the narrow range in which a
    # point sticks. The penalty's creep would add up over the steps of a transient.
    - when: method == penalty
      define: {guess: 0*Normal, firmness: 50, grip: 0.1}
      cases:
        - when: transient
          define: {grip: 1}
    - when: method == nitsche
      define: {guess: Traction(u), firmness: 4*degree_u^2, grip: 0.25}
    - when: method == penalty or method == nitsche
      terms:
        - paired(-force.relative_test)

    # The multiplier gives way by a hair, so that it has one value also where other conditions
    # already hold the faces.
    - when: method == integral or method == nodal
      define:
        firmness: 0.1
        grip: 1
        kept: 1 - 1e-7
        guess: kept*unknown
      cases:
        - when: friction
          fields:
            multiplier: {degree: degree_u, components: meshdim}
          define:
            unknown: multiplier
            misfit: (paired(force) - multiplier).Test_multiplier*kept/r
        - when: not friction
          fields:
            multiplier: {degree: degree_u}
          define:
            unknown: multiplier*m
            pressed: kept*multiplier - r*g
            misfit: (paired(p) - multiplier)*Test_multiplier*kept/r
        - when: method == integral
          terms:
            - paired(-force.relative_test) + misfit
        - when: method == nodal
          define:
            pressure: paired(unknown.m)
            traction: paired(unknown)
          terms:
            - paired(-unknown.relative_test)
            - {form: misfit, lumped: 1}

  outputs:
    contact_pressure:
      help: The normal force on the faces for each unit of area, positive in compression.
      value: pressure
      elsewhere: 0
      adds: true
    contact_traction:
      help: The whole force on the faces for each unit of area.
      value: traction
      elsewhere: 0
      adds: true
    gap:
      help: The distance to the other body; 1e30 where none lies ahead.
      value: separation
