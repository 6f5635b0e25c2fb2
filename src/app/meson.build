app_deps = [
  scene_dep,
  dependency('sdl2', required: get_option('app')),
  dependency('SDL2_ttf', required: get_option('app')),
  dependency('fontconfig', required: get_option('app')),
]

app_dep = dependency('', required: false)
foreach needed : app_deps
  if not needed.found()
    subdir_done()
  endif
endforeach

# Everything but main(), so that tests can link it.
app_sources = files(
  'canvas.c',
  'canvas_text.c',
  'command_clip.c',
  'fonts.c',
  'options.c',
)
subdir('labs')

app_lib = static_library('app', app_sources, dependencies: app_deps)
app_dep = declare_dependency(link_with: app_lib, dependencies: app_deps)

outcode_program = executable('outcode', 'main.c',
  c_args: '-DOUTCODE_VERSION="@0@"'.format(meson.project_version()),
  dependencies: app_dep,
  install: true)
alias_target('program', outcode_program)
