foreach name : ['line_clipping', 'polygon_clipping', 'regions', 'scan', 'tessellation']
  test(name, executable('test_' + name, 'test_' + name + '.c',
    dependencies: [outcode_dep, faults_dep]), suite: 'algorithms', timeout: 300)
endforeach

if app_dep.found()
  test('labs', executable('test_labs', 'test_labs.c', dependencies: [app_dep, faults_dep]),
    suite: 'algorithms', timeout: 600)
  test('lab_text', executable('test_lab_text', 'test_lab_text.c',
    link_args: '-Wl,--wrap=canvas_text,--wrap=canvas_text_within,--wrap=canvas_paragraph',
    dependencies: [app_dep, support_dep]), suite: 'algorithms', timeout: 600)
  test('command_clip', find_program('python3'),
    args: [files('test_command_clip.py'), outcode_program], suite: 'algorithms', timeout: 300)
endif
