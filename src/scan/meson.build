core_sources += files('bresenham.c', 'dda.c', 'scanline_fill.c')
