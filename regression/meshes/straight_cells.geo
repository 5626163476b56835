// One hexahedron, one prism and a few tetrahedra, apart from each other, each the affine image of
// its reference cell. With their faces, edges and points they show Gmsh's order of nodes.
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1, 1, 0}; Point(4) = {0, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};

Point(5) = {2, 0, 0}; Point(6) = {3, 0, 0}; Point(7) = {2, 1, 0};
Line(5) = {5, 6}; Line(6) = {6, 7}; Line(7) = {7, 5};
Curve Loop(2) = {5:7}; Plane Surface(2) = {2};

Point(8) = {4, 0, 0}; Point(9) = {5, 0, 0}; Point(10) = {4, 1, 0};
Line(8) = {8, 9}; Line(9) = {9, 10}; Line(10) = {10, 8};
Curve Loop(3) = {8:10}; Plane Surface(3) = {3};

Transfinite Curve{1:10} = 2; Transfinite Surface{1:3}; Recombine Surface{1};
Extrude{0, 0, 1}{ Surface{1, 2}; Layers{1}; Recombine; }
Extrude{0, 0, 1}{ Surface{3}; Layers{1}; }
Mesh.SecondOrderLinear = 1;
