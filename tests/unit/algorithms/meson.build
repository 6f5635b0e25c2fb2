foreach name : ['line_clipping', 'polygon_clipping', 'regions', 'scan', 'tessellation']
  test(name, executable('test_' + name, 'test_' + name + '.c',
    dependencies: [outcode_dep, faults_dep]), suite: 'algorithms', timeout: 300)
endforeach
