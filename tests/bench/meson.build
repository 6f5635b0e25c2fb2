subdir('gl')
subdir('files')

benchmark('clippers', executable('bench_clippers', 'clippers.c',
  dependencies: [outcode_dep, workload_dep]))
subdir('viewer')
