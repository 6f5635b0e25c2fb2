foreach name : ['counters', 'cpu_count', 'descriptors', 'matrix', 'placement', 'rasterizing',
                'rounds', 'shaders', 'small_draws', 'small_shapes', 'textures']
  test(name, executable('test_' + name, 'test_' + name + '.c',
    include_directories: private_includes,
    dependencies: [outcode_dep, support_dep]), suite: 'pipeline', timeout: 600)
endforeach

probes = []
foreach isa : isas
  probes += static_library('probe_' + isa[0], 'wide_probe.c',
    c_args: wide_args[isa[0]], include_directories: private_includes)
endforeach
test('wide', executable('test_wide', 'test_wide.c', c_args: '-DISA_LIST=' + isa_list,
  link_with: probes, include_directories: private_includes,
  dependencies: [outcode_dep, support_dep]), suite: 'pipeline', timeout: 120)
