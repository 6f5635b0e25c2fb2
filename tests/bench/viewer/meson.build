xvfb_run = find_program('xvfb-run', required: false)
if not (app_dep.found() and mesa_dep.found() and xvfb_run.found())
  subdir_done()
endif

mirrored = []
foreach name : ['mesh_create', 'texture_create', 'pipeline_update', 'set_view', 'set_lighting',
                'set_textures', 'clear', 'draw']
  mirrored += '-Wl,--wrap=oc_' + name
endforeach
orbit = executable('bench_viewer', 'orbit.c', 'mirror.c',
  c_args: '-DDEMO="@0@"'.format(meson.project_source_root() / 'assets/demo.json'),
  link_args: mirrored,
  dependencies: [app_dep, workload_dep, mesa_dep])
benchmark('viewer', xvfb_run, args: ['-a', '-s', '-screen 0 1920x1080x24', orbit.full_path()],
  depends: orbit, timeout: 600)
