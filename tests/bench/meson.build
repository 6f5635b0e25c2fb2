subdir('gl')
subdir('files')

benchmark('clippers', executable('bench_clippers', 'clippers.c',
  dependencies: [outcode_dep, support_dep]))
subdir('viewer')
  dependencies: [outcode_dep, workload_dep]))
benchmark('scaling', executable('bench_scaling', 'scaling.c',
  dependencies: [outcode_dep, workload_dep]), timeout: 600)
