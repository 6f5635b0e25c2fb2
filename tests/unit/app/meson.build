if not app_dep.found()
  subdir_done()
endif

# For "unit/app/sketch.h".
sketch_dep = declare_dependency(
  link_with: static_library('sketch', 'sketch.c', dependencies: [app_dep, support_dep]),
  dependencies: [app_dep, scratch_dep, support_dep])

foreach name : ['cameras', 'doc_pictures', 'drawing', 'frames', 'settings', 'watching']
  test(name, executable('test_' + name, 'test_' + name + '.c',
    c_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    dependencies: [sketch_dep, faults_dep]), suite: 'app', timeout: 300)
endforeach
