# A pressure has no term of its own to scale a penalty by.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1}
  p: {degree: 1}
terms:
  - u*Test_p + p*Test_u
dirichlet:
  - {field: p, region: xmin, method: penalty}

# exit: 2
# stderr: penalty_without_stiffness\.yaml:10:5: error
# stderr: no term gives 'p' a stiffness
