waffle_dep = dependency('waffle-1', required: false).partial_dependency(compile_args: true)
if gl_dep.found() and waffle_dep.found()
  shared_module('waffle_on_osmesa', 'waffle_on_osmesa.c',
    include_directories: private_includes,
    link_with: osmesa_library,
    dependencies: waffle_dep)
endif
