subdir('gl')
subdir('files')

benchmark('clippers', executable('bench_clippers', 'clippers.c',
  dependencies: [outcode_dep, support_dep]))
subdir('viewer')
