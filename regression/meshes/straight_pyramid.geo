// One affine pyramid, raised to a higher order to show Gmsh's order of nodes.
Merge "pyramid5.msh";
Mesh.SecondOrderLinear = 1;
Mesh.SecondOrderIncomplete = (order == 2);
SetOrder order;
