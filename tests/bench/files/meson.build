if not app_dep.found()
  subdir_done()
endif

python = find_program('python3')
scratch = meson.current_build_dir() / 'scratch'
benchmark('picture', python, args: ['-B', files('run.py'), 'picture', outcode_program, scratch],
  timeout: 0)

tinyobj_dep = dependency('tinyobjloader', required: get_option('benchmarks'))
if tinyobj_dep.found() and add_languages('cpp', native: false, required: get_option('benchmarks'))
  tinyobj_parse = executable('tinyobj_parse', 'tinyobj_parse.cpp', dependencies: tinyobj_dep)
  benchmark('load', python,
    args: ['-B', files('run.py'), 'load', outcode_program, tinyobj_parse, scratch], timeout: 0)
endif
