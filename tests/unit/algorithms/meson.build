foreach name : ['line_clipping', 'polygon_clipping', 'regions', 'scan', 'tessellation']
  test(name, executable('test_' + name, 'test_' + name + '.c',
    dependencies: [outcode_dep, faults_dep]), suite: 'algorithms', timeout: 300)
endforeach

if app_dep.found()
  test('command_clip', find_program('python3'),
    args: [files('test_command_clip.py'), outcode_program], suite: 'algorithms', timeout: 300)
endif
