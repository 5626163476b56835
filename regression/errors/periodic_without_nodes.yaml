# A discontinuous field has no nodes on the boundary to tie.
mesh:
  box: {cells: [2, 2]}
fields:
  u: {degree: 1, continuous: false}
terms:
  - Grad_u.Grad_Test_u + u*Test_u
periodic:
  - {field: u, region: xmax, map: "X - [1; 0]"}

# exit: 2
# stderr: periodic_without_nodes\.yaml:9:5: error
# stderr: 'u' has no node on 'xmax'
# stderr: Interpolate
