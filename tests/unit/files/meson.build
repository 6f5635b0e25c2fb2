if not scene_dep.found()
  subdir_done()
endif

files_test_deps = [scene_dep, faults_dep, scratch_dep]
checks = static_library('file_checks', 'checks.c', dependencies: [scene_dep, support_dep])

foreach name : ['assimp_models', 'edges', 'file_faults', 'file_output', 'images', 'materials',
                'numbers', 'obj_geometry', 'refusals', 'scene_files', 'text_forms']
  test(name, executable('test_' + name, 'test_' + name + '.c',
      link_with: checks, dependencies: files_test_deps),
    env: {'SOURCE_ROOT': meson.project_source_root()}, suite: 'files', timeout: 600)
endforeach

if app_dep.found()
  test('files_in_the_program', executable('test_program', 'test_program.c',
      link_with: checks, dependencies: files_test_deps),
    env: {'OUTCODE': outcode_program.full_path()}, depends: outcode_program,
    suite: 'files', timeout: 600)
endif
