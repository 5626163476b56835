# x = load / (1 + i frequency), for the tests of the wrappers.
parameters: {load: 1}
mesh: {box: {cells: [1]}}
fields: {x: {size: 1}}
terms: [(x + Dot_x/(2*pi) - load)*Test_x]
analysis: {type: harmonic, frequencies: [1, 2]}
report: {response: x, pair: [x, 1]}
