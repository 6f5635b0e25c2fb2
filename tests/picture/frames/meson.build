frames_dep = declare_dependency(
  include_directories: include_directories('../..'),
  link_with: static_library('frames',
    'canvas.c', 'choices.c',
    'random_frame.c', 'random_geometry.c', 'random_state.c', 'random_texture.c',
    include_directories: include_directories('../..'),
    dependencies: outcode_dep,
    build_by_default: false),
  dependencies: outcode_dep)

executable('frame_hashes', 'frame_hashes.c', dependencies: frames_dep,
  build_by_default: cmocka_dep.found())
