subdir('gl')
subdir('files')
subdir('viewer')

benchmark('clippers', executable('bench_clippers', 'clippers.c',
  dependencies: [outcode_dep, support_dep]))
benchmark('scaling', executable('bench_scaling', 'scaling.c',
  dependencies: [outcode_dep, workload_dep]), timeout: 600)
