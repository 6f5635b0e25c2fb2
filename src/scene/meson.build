sdl_image_dep = dependency('SDL2_image', required: get_option('app'))
cjson_dep = dependency('libcjson', required: get_option('app'))
deflate_dep = dependency('libisal', required: get_option('app'))
unicode_dep = dependency('libutf8proc', required: get_option('app'))
scene_deps = [sdl_image_dep, cjson_dep, deflate_dep, unicode_dep]

scene_dep = dependency('', required: false)
foreach needed : scene_deps
  if not needed.found()
    subdir_done()
  endif
endforeach

scene_sources = files(
  'lab_state.c',
  'scene.c',
  'scene_open.c',
  'scene_settings.c',
  'settings.c',
  'draw/distances.c',
  'draw/guides.c',
  'draw/ink.c',
  'draw/inspect.c',
  'draw/layout.c',
  'draw/lens.c',
  'draw/lights.c',
  'draw/moves.c',
  'draw/outside.c',
  'draw/painting.c',
  'draw/pick.c',
  'draw/renderer.c',
  'draw/shot.c',
  'draw/stage.c',
  'draw/surfaces.c',
  'draw/transparency.c',
  'draw/verdicts.c',
  'image/decode.c',
  'image/header.c',
  'image/picture.c',
  'io/error.c',
  'io/finder.c',
  'io/input.c',
  'io/output.c',
  'io/path.c',
  'io/text.c',
  'io/text_reader.c',
  'json/document.c',
  'json/scene_read.c',
  'json/scene_write.c',
  'json/values.c',
  'model/edges.c',
  'model/model.c',
  'model/texture_image.c',
  'obj/batch.c',
  'obj/batching.c',
  'obj/foreign.c',
  'obj/join.c',
  'obj/libraries.c',
  'obj/load.c',
  'obj/maps.c',
  'obj/matching.c',
  'obj/materials.c',
  'obj/mtl.c',
  'obj/normals.c',
  'obj/notes.c',
  'obj/number.c',
  'obj/parse.c',
  'obj/read.c',
  'obj/resolve.c',
  'obj/runs.c',
  'obj/statement.c',
  'support/list.c',
  'support/names.c',
  'support/parallel.c',
  'support/pool.c',
)

# Intel's Skylake cores decode a jump across a 32-byte boundary slowly, which costs the OBJ parser
# a fifth of its speed.
scene_args = cc.first_supported_argument('-mbranches-within-32B-boundaries',
  '-Wa,-mbranches-within-32B-boundaries')

scene_lib = static_library('scene', scene_sources,
  c_args: [scene_args, fuzz_args['text']],
  include_directories: private_includes,
  dependencies: [outcode_dep, scene_deps])

scene_dep = declare_dependency(
  link_with: scene_lib,
  include_directories: private_includes,
  dependencies: [outcode_dep, scene_deps])
