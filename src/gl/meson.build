# Only OpenGL's declarations are taken from the system.
if not cc.has_header('GL/glext.h', prefix: '#include <GL/gl.h>', required: get_option('gl'))
  subdir_done()
endif

gl_sources = files(
  'common.c',
  'context.c',
  'objects.c',
  'api/commands.c',
  'api/proc_address.c',
  'api/variants.c',
  'backend/backend.c',
  'backend/enumerators.c',
  'backend/pipeline_state.c',
  'backend/texture_units.c',
  'fragment/accumulation.c',
  'fragment/blit.c',
  'fragment/clear.c',
  'fragment/framebuffers.c',
  'fragment/occlusion.c',
  'fragment/operations.c',
  'fragment/placement.c',
  'fragment/read_pixels.c',
  'fragment/renderbuffers.c',
  'fragment/surfaces.c',
  'osmesa/osmesa.c',
  'osmesa/window.c',
  'raster/compressed_textures.c',
  'raster/convert.c',
  'raster/convert_quickly.c',
  'raster/images.c',
  'raster/pixel_formats.c',
  'raster/pixel_rectangles.c',
  'raster/primitives.c',
  'raster/texture_environment.c',
  'raster/texture_images.c',
  'raster/texture_levels.c',
  'raster/texture_objects.c',
  'raster/transfer.c',
  'special/evaluator_grids.c',
  'special/evaluators.c',
  'special/feedback.c',
  'special/lists.c',
  'special/shortcuts.c',
  'state/attribute_stacks.c',
  'state/fields.c',
  'state/initial_values.c',
  'state/queries.c',
  'state/texture_queries.c',
  'state/variables.c',
  'vertex/array_draws.c',
  'vertex/arrays.c',
  'vertex/batch.c',
  'vertex/buffers.c',
  'vertex/gather.c',
  'vertex/immediate.c',
  'vertex/lighting.c',
  'vertex/material_runs.c',
  'vertex/mesh_cache.c',
  'vertex/raster_position.c',
  'vertex/texgen.c',
  'vertex/transform.c',
)

gl_objects = static_library('gl_internal', gl_sources,
  c_args: ['-DOUTCODE_VERSION="@0@"'.format(meson.project_version()),
           # gl.h declares some matrices as arrays, and others as pointers.
           cc.get_supported_arguments('-fno-semantic-interposition', '-Wno-array-parameter')],
  include_directories: private_includes,
  dependencies: outcode_dep,
  gnu_symbol_visibility: 'hidden',
  pic: true)

# For tests that link the entry points themselves.
gl_dep = declare_dependency(
  link_with: gl_objects,
  include_directories: private_includes,
  dependencies: outcode_dep)

# A folder of its own keeps it from shadowing the system's.
exports = files('exports.map')
osmesa_library = shared_library('OSMesa',
  objects: gl_objects.extract_all_objects(recursive: false),
  dependencies: outcode_dep,
  link_args: ['-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
              '-Wl,-Bsymbolic'],
  link_depends: exports,
  soversion: 8,
  install: standalone,
  install_dir: get_option('libdir') / 'outcode')
