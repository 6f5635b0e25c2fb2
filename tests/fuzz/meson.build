# NAME: the dependencies of fuzz_NAME.c. Its seeds and past findings are kept in corpus/NAME/, and
# words worth trying in NAME.dict.
fuzz_targets = {
  'algorithms': outcode_dep,
  'draw': frames_dep,
}
if gl_dep.found()
  spare_contexts_dep = declare_dependency(
    link_args: ['-Wl,--wrap=oc_context_create', '-Wl,--wrap=oc_context_destroy'])
  fuzz_targets += {'gl': [gl_dep, spare_contexts_dep]}
endif
foreach reader : scene_dep.found() ? ['mtl', 'obj', 'scene'] : []
  fuzz_targets += {reader: [scene_dep, scratch_dep]}
endforeach

replay = static_library('replay', 'replay.c', dependencies: support_dep)
fuzzers = []
foreach name, dependencies : fuzz_targets
  fuzzer = executable('fuzz_' + name, 'fuzz_' + name + '.c',
    link_whole: get_option('fuzzing') ? [] : replay,
    include_directories: private_includes,
    link_args: get_option('fuzzing') ? '-fsanitize=fuzzer' : [],
    dependencies: [dependencies, support_dep])
  fuzzers += fuzzer
  if not get_option('fuzzing')
    test('fuzz_' + name, fuzzer, args: meson.current_source_dir() / 'corpus' / name,
      suite: 'fuzz', timeout: 120)
  endif
endforeach

if fuzzers.length() > 0
  alias_target('fuzzers', fuzzers)
endif
