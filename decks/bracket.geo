// An angle bracket in millimetres, with a fillet and a bore. To mesh it again:
//   gmsh -3 -order 2 -bin -format msh41 bracket.geo
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 80, 30, 60};
Box(2) = {18, -1, 8, 70, 32, 60};
Box(3) = {8, -1, 18, 80, 32, 60};
Cylinder(4) = {18, -1, 18, 0, 32, 0, 10};
Cylinder(5) = {62, 15, -1, 0, 0, 10, 7};
BooleanDifference(6) = { Volume{1}; Delete; }{ Volume{2, 3, 4, 5}; Delete; };
Mesh.MeshSizeMax = 7;
Mesh.MeshSizeFromCurvature = 10;
Physical Surface("wall") = Surface In BoundingBox{-1, -1, -1, 1, 31, 61};
Physical Surface("bore") = Surface In BoundingBox{54, 7, -1, 70, 23, 9};
Physical Volume("steel") = {6};
