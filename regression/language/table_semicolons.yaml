# Semicolons and decimal commas, in a Western code page, as a German spreadsheet saves them.
mesh:
  box: {cells: [10], min: [-1], max: [4]}
data:
  load: {table: table_semicolons.csv}
integration: 4
report:
  area: {integral: load(X(1))}
  moment: {integral: X(1)*load(X(1))}
# Source of the answers: numpy.interp on the rows [[0, 12.5], [0.5, -3.25], [1.5, 1250], [2, 0.004],
# [3.5, 7]], integrated exactly: every row falls on a node.
expect:
  area: {value: 959.4415, rtol: 1e-11}
  moment: {value: 1271.5301666667, rtol: 1e-11}
