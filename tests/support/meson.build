# For #include "support/unit.h" and "support/seeded.h".
support_dep = declare_dependency(
  include_directories: include_directories('..'),
  dependencies: [cmocka_dep, math_dep])

# For "support/faults.h".
wrap_args = []
foreach name : ['malloc', 'calloc', 'realloc', 'reallocarray', 'aligned_alloc', 'posix_memalign',
                'strdup', 'strndup', 'mmap64', 'pthread_create']
  wrap_args += '-Wl,--wrap=' + name
endforeach
faults_dep = declare_dependency(
  link_whole: static_library('faults', 'faults.c'),
  link_args: wrap_args,
  dependencies: [support_dep, threads_dep])

# For "support/bunny.h" and "support/timing.h".
workload_dep = declare_dependency(
  include_directories: include_directories('..'),
  link_with: static_library('workload', 'bunny.c', 'timing.c'),
  dependencies: math_dep)

# Mesa's libOSMesa: the yardstick for pictures and for speed.
mesa_dep = dependency('osmesa', required: get_option('tests'))

# For "support/scratch.h".
scratch_dep = declare_dependency(
  include_directories: include_directories('..'),
  link_with: static_library('scratch', 'scratch.c'))
