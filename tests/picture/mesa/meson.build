comparison = static_library('comparison', 'compare.c', 'mesa_draw.c', 'mesa_textures.c', 'props.c',
  dependencies: [support_dep, frames_dep, workload_dep, mesa_dep])

foreach name : ['coverage', 'color']
  test('mesa_' + name,
    executable('test_' + name, 'test_' + name + '.c',
      link_with: comparison,
      dependencies: [support_dep, frames_dep, workload_dep, mesa_dep]),
    workdir: meson.current_build_dir(),
    suite: ['picture', 'mesa'], timeout: 600)
endforeach
