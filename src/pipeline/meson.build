core_sources += files(
  'matrix.c',
  'schedule/bins.c',
  'schedule/commands.c',
  'schedule/context.c',
  'schedule/kernels.c',
  'schedule/queue.c',
  'schedule/scheduler.c',
  'state/bindings.c',
  'state/cluster.c',
  'state/draw_state.c',
  'state/image.c',
  'state/mesh.c',
  'state/pipeline.c',
  'state/program.c',
  'state/target.c',
  'state/texture.c',
  'state/texture_unit.c',
  'state/view_state.c',
)

# The stages are written once over the wide types, and compiled for each instruction set.
kernel_sources = shader_sources + files(
  'kernel_table.c',
  'geometry/assembly.c',
  'geometry/clipping.c',
  'geometry/front_end.c',
  'geometry/lighting.c',
  'geometry/model_view.c',
  'geometry/projection.c',
  'geometry/records.c',
  'geometry/setup_cut.c',
  'geometry/setup_lines.c',
  'geometry/setup_points.c',
  'geometry/setup_triangles.c',
  'geometry/texture_coordinates.c',
  'geometry/trace.c',
  'pixels/back_end.c',
  'pixels/blending.c',
  'pixels/combiners.c',
  'pixels/coverage_masks.c',
  'pixels/fragment_operations.c',
  'pixels/framebuffer.c',
  'pixels/scan_classic.c',
  'pixels/scan_conversion.c',
  'pixels/shading.c',
  'pixels/texturing.c',
  'pixels/visibility.c',
)

kernel_libraries = []
foreach isa : isas
  kernel_libraries += static_library('kernels_' + isa[0], kernel_sources,
    c_args: [wide_args[isa[0]], '-DSHADER_LIST=' + shader_list],
    include_directories: private_includes,
    gnu_symbol_visibility: 'hidden',
    pic: true)
endforeach
