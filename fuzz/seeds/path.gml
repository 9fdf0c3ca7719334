# Parallel edges and repeated labels, with no multigraph flag
graph [
  node [ id 1 label "Z&#252;rich" graphics [ x 1.5 y -2 ] ]
  node [ id 2 label "b" ]
  node [ id 3 label "b" ]
  edge [ source 1 target 2 weight 2 tag "x" tag "y" ]
  edge [ source 2 target 3 weight 1000.5 ]
  edge [ source 2 target 3 weight 1 ]
]
