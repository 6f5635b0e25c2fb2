core_sources += files(
  'cohen_sutherland.c',
  'concave.c',
  'crossing.c',
  'cyrus_beck.c',
  'kd_tree.c',
  'liang_barsky.c',
  'line.c',
  'naive.c',
  'outcode.c',
  'outline.c',
  'region.c',
  'sutherland_hodgman.c',
  'tessellate.c')
