core_sources += files('arena.c', 'cpu_count.c', 'pages.c', 'pool.c', 'status.c')
