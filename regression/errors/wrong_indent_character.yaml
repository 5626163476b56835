# One line is indented with a tab.
mesh:
  box: {cells: [4, 4], shape: triangle}
fields:
	u: {degree: 1}
terms:
  - Grad_u.Grad_Test_u - Test_u
dirichlet:
  - {field: u, region: boundary, value: 0}
report:
  total: {integral: u}

# exit: 2
# stderr: wrong_indent_character\.yaml:5\b
# stderr: \btabs?\b
