cmocka_dep = dependency('cmocka', required: get_option('tests'))

# This much needs no cmocka, so that it can be cross-compiled.
subdir('picture/frames')
if not cmocka_dep.found()
  subdir_done()
endif

subdir('support')
subdir('unit')
subdir('picture')
subdir('viewer')
subdir('conformance')
subdir('fuzz')
subdir('bench')
