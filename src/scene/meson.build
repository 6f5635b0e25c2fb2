sdl_image_dep = dependency('SDL2_image', required: get_option('app'))
cjson_dep = dependency('libcjson', required: get_option('app'))
scene_deps = [sdl_image_dep, cjson_dep]

scene_dep = dependency('', required: false)
foreach needed : scene_deps
  if not needed.found()
    subdir_done()
  endif
endforeach

scene_sources = files(
  'lab_state.c',
  'scene.c',
  'scene_settings.c',
  'settings.c',
  'io/error.c',
  'io/text.c',
)

scene_lib = static_library('scene', scene_sources,
  include_directories: private_includes,
  dependencies: [outcode_dep, scene_deps])

scene_dep = declare_dependency(
  link_with: scene_lib,
  include_directories: private_includes,
  dependencies: [outcode_dep, scene_deps])
