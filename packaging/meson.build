install_subdir('../include/outcode', install_dir: get_option('includedir'))

import('pkgconfig').generate(outcode_shared,
  description: 'A fixed-function graphics pipeline that runs on the CPU',
  libraries: math_dep,
  libraries_private: '-pthread')

if not app_dep.found()
  subdir_done()
endif

datadir = get_option('datadir')
install_subdir('../assets', install_dir: datadir / 'outcode', strip_directory: true,
  exclude_files: ['make_demo.py', 'meson.build'])

program_path = {'program': get_option('prefix') / get_option('bindir') / 'outcode'}
configure_file(input: 'outcode.desktop.in', output: 'outcode.desktop',
  configuration: program_path, install_dir: datadir / 'applications')
configure_file(input: 'outcode.thumbnailer.in', output: 'outcode.thumbnailer',
  configuration: program_path, install_dir: datadir / 'thumbnailers')
install_data('outcode.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')

# Both are made from the program's --help, so they cannot fall behind it.
if meson.can_run_host_binaries()
  from_help = [find_program('python3'), files('from_help.py'), outcode_program]
  custom_target(input: 'outcode.1.in', output: 'outcode.1', capture: true,
    command: [from_help, 'man', '@INPUT@'],
    install: true, install_dir: get_option('mandir') / 'man1')
  custom_target(input: 'completion.bash', output: 'outcode', capture: true,
    command: [from_help, 'completion', '@INPUT@'],
    install: true, install_dir: datadir / 'bash-completion/completions')
endif
