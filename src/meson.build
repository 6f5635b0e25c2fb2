core_sources = []
subdir('base')
subdir('simd')
subdir('clip')
subdir('scan')
subdir('pipeline')

# cglm is used through its inline functions alone, so nothing of it is linked.
cglm_dep = dependency('cglm').partial_dependency(compile_args: true, includes: true)
core_deps = [math_dep, threads_dep]

outcode_libs = both_libraries('outcode', core_sources,
  include_directories: private_includes,
  dependencies: [core_deps, cglm_dep],
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true)

outcode_dep = declare_dependency(
  link_with: outcode_libs.get_static_lib(),
  include_directories: public_includes,
  dependencies: core_deps)
meson.override_dependency('outcode', outcode_dep)

subdir('scene')
subdir('gl')
subdir('app')
