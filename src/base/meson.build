core_sources += files('arena.c', 'cpu_count.c', 'pages.c', 'placement.c', 'pool.c', 'status.c')
