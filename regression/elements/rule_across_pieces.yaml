# A composite rule with other pieces than the element's is pointed out.
# Source: closed form. The interpolant of x^2 on thirds has the slopes 1/3, 1 and 5/3.
# stderr: warning: IM_STRUCTURED_COMPOSITE\(IM_TRIANGLE\(1\),2\) does not follow the pieces
mesh:
  box: {cells: [1, 1], shape: triangle}
fields:
  u: {fem: "FEM_STRUCTURED_COMPOSITE(FEM_PK(2,1),3)", initial: X(1)^2}
report:
  along: {integral: Norm_sqr(Grad_u), integration: "IM_STRUCTURED_COMPOSITE(IM_TRIANGLE(1),6)"}
  across: {integral: Norm_sqr(Grad_u), integration: "IM_STRUCTURED_COMPOSITE(IM_TRIANGLE(1),2)"}
expect:
  along: {value: 35/27, rtol: 1e-12}
