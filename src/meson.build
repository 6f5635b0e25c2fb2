core_sources = []
subdir('base')
subdir('simd')
subdir('clip')
subdir('scan')
subdir('pipeline')

# cglm is used through its inline functions alone, so nothing of it is linked.
cglm_dep = dependency('cglm').partial_dependency(compile_args: true, includes: true)
core_deps = [math_dep, threads_dep]

# The project's own programs and tests link this one.
outcode_objects = static_library('outcode_internal', core_sources,
  c_args: '-DISA_LIST=' + isa_list,
  link_whole: kernel_libraries,
  include_directories: private_includes,
  dependencies: [core_deps, cglm_dep],
  gnu_symbol_visibility: 'hidden',
  pic: true)
outcode_dep = declare_dependency(
  link_with: outcode_objects,
  include_directories: public_includes,
  dependencies: core_deps)

outcode_shared = shared_library('outcode',
  link_whole: outcode_objects,
  dependencies: core_deps,
  version: meson.project_version(),
  build_by_default: standalone,
  install: standalone)

# In a plain archive, hidden names would still clash with those of the program that links it. So the
# objects are merged into one, in which they can be made local.
if get_option('b_lto')
  outcode_static = static_library('outcode', link_whole: outcode_objects, install: standalone)
else
  merged = custom_target(input: outcode_objects, output: 'merged.o',
    command: [cc.cmd_array(), '-r', '-nostdlib', '-o', '@OUTPUT@',
              '-Wl,--whole-archive', '@INPUT@', '-Wl,--no-whole-archive'])
  sealed = custom_target(input: merged, output: 'outcode.o',
    command: [find_program('objcopy'), '--localize-hidden', '@INPUT@', '@OUTPUT@'])
  outcode_static = static_library('outcode', sealed, install: standalone)
endif

meson.override_dependency('outcode', declare_dependency(
  link_with: outcode_static,
  include_directories: public_includes,
  dependencies: core_deps))

gl_dep = dependency('', required: false)
scene_dep = dependency('', required: false)
app_dep = dependency('', required: false)
if wanted['app']
  subdir('scene')
  subdir('app')
endif
if wanted['gl']
  subdir('gl')
endif
