project('outcode', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=0.63',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'])

cc = meson.get_compiler('c')

# A fused multiply-add rounds differently, and pictures must be the same bytes everywhere.
add_project_arguments('-ffp-contract=off', '-fno-math-errno', '-D_GNU_SOURCE', language: 'c')
add_project_arguments(
  cc.get_supported_arguments('-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla',
    '-Wformat=2', '-Wundef', '-Wpointer-arith', '-Wno-missing-field-initializers'),
  language: 'c')

# Branches guide libFuzzer. Following comparisons too halves its speed, and pays only in the readers
# of text. The kernels are one source, so the scalar build guides it for all of them.
fuzz_args = {'text': [], 'unguided': []}
if get_option('fuzzing')
  add_project_arguments('-fsanitize=fuzzer-no-link', '-fno-sanitize-recover=all',
    '-fno-sanitize-coverage=trace-cmp,stack-depth', language: 'c')
  fuzz_args = {'text': ['-fsanitize-coverage=trace-cmp'],
               'unguided': ['-fno-sanitize=fuzzer-no-link']}
endif

public_includes = include_directories('include')
private_includes = include_directories('include', 'src', '.')
math_dep = cc.find_library('m', required: false)
threads_dep = dependency('threads')

# As a subproject, only the library is built unless more is asked for, and it is not installed.
standalone = not meson.is_subproject()
wanted = {}
foreach part : ['app', 'gl', 'tests']
  wanted += {part: get_option(part).disable_auto_if(not standalone).allowed()}
endforeach

subdir('shaders_cpu')
subdir('src')
if standalone
  subdir('packaging')
endif
if wanted['tests']
  subdir('tests')
endif

summary({'outcode program': app_dep.found(),
         'libOSMesa': is_variable('osmesa_library'),
         'tests': is_variable('support_dep')}, bool_yn: true)
