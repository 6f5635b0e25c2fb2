cmocka_dep = dependency('cmocka', required: get_option('tests'))

# This much needs no cmocka, so that it can be cross-compiled.
subdir('picture/frames')
if not cmocka_dep.found()
  subdir_done()
endif

# Meson would have malloc fill every block, and a context reserves far more than it touches.
add_test_setup('default', env: {'MALLOC_PERTURB_': '0'}, is_default: standalone)

subdir('support')
subdir('unit')
subdir('picture')
subdir('viewer')
subdir('conformance')
subdir('fuzz')
subdir('bench')
