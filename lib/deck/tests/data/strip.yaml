title: Two triangles
mesh: strip.msh
data:
  load: {table: load.csv}
regions:
  plate: {group: 1, dimension: 2}
  edge: {group: 1, dimension: 1}
  rim: {boundary_of: plate}
terms:
  - {form: 0, region: [boundary, 7]}
