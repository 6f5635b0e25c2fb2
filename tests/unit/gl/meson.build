if not gl_dep.found()
  subdir_done()
endif

gl_fixture = static_library('gl_fixture', 'fixture.c',
  include_directories: private_includes,
  dependencies: support_dep)

foreach name : ['osmesa', 'state', 'vertices', 'pixels', 'textures', 'framebuffers', 'special',
                'faults']
  test('gl_' + name, executable('test_' + name, 'test_' + name + '.c',
    link_with: gl_fixture,
    dependencies: [gl_dep, faults_dep]), suite: 'gl', timeout: 300)
endforeach

# GLU finds the entry points in the shared library.
glu_dep = cc.find_library('GLU', has_headers: 'GL/glu.h', required: get_option('tests'))
if glu_dep.found()
  test('gl_glu', executable('test_glu', 'test_glu.c',
    include_directories: private_includes,
    link_with: [gl_fixture, osmesa_library],
    dependencies: [glu_dep, support_dep]), suite: 'gl', timeout: 300)
endif

if app_dep.found()
  test('command_exec', find_program('python3'),
    args: [files('test_command_exec.py'), outcode_program, osmesa_library], suite: 'gl')
endif
