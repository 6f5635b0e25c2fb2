if not app_dep.found()
  subdir_done()
endif

session_lib = static_library('session', 'session.c', dependencies: sketch_dep)
foreach name : ['documents', 'keys', 'pointer', 'random_events']
  program = executable('test_' + name, 'test_' + name + '.c',
    c_args: '-DMANUAL="@0@"'.format(meson.project_source_root() / 'docs/viewer.md'),
    link_with: session_lib,
    dependencies: [sketch_dep, faults_dep])
  test(name, program, suite: 'app', timeout: 1800)
endforeach

python = find_program('python3')
test('render', python, args: ['-B', files('test_render.py'), outcode_program],
  suite: 'app', timeout: 600)
test('window', python, args: ['-B', files('test_window.py'), outcode_program],
  suite: 'viewer', timeout: 900)
