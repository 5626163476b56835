# A free mass keeps its `initial_rate` through a static stage that comes before any motion, carries
# its velocity on, and is at rest after a later static stage.
# Source: closed form of uniform motion.
mesh:
  box: {cells: [1]}
fields:
  x: {size: 1, initial_rate: 2}
report:
  place: x
stages:
  - {name: set, terms: [(x - 1 + Dot_x)*Test_x], expect: {place: 1}}
  - {name: fly, terms: [Dot2_x*Test_x], analysis: {type: transient, end: 1, steps: 2}, expect: {place: 3}}
  - {name: fly on, terms: [Dot2_x*Test_x], analysis: {type: transient, end: 2, steps: 2}, expect: {place: 5}}
  - {name: catch, terms: [(x - Previous_x - t)*Test_x], expect: {place: 7}}
  - {name: rest, terms: [Dot2_x*Test_x], analysis: {type: transient, end: 3, steps: 2}, expect: {place: 7}}
