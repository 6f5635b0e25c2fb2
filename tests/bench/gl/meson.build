if not mesa_dep.found()
  subdir_done()
endif

client_dep = declare_dependency(
  link_with: static_library('client', 'client.c', dependencies: [workload_dep, mesa_dep]),
  dependencies: [workload_dep, mesa_dep, threads_dep])

executable('scene_client',
  'scene_client.c', 'floors.c', 'stage.c',
  'scenes_common.c', 'scenes_features.c', 'scenes_submission.c',
  dependencies: client_dep)

mujoco_dep = cc.find_library('mujoco', has_headers: 'mujoco/mujoco.h',
  required: get_option('benchmarks'))
if mujoco_dep.found()
  executable('mujoco_client', 'mujoco_client.c', dependencies: [client_dep, mujoco_dep])
endif

if is_variable('osmesa_library')
  test('bench_pictures', find_program('python3'),
    args: ['-B', files('../check_pictures.py'), meson.project_build_root()],
    depends: osmesa_library, suite: ['gl', 'mesa'], timeout: 900)
endif
