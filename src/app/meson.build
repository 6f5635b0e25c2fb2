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

x11_dep = dependency('x11', required: false)
if x11_dep.found()
  app_deps += declare_dependency(dependencies: x11_dep, compile_args: '-DHAVE_X11')
endif

# Everything but main(), so that tests can link it.
app_sources = files(
  'canvas/backup.c',
  'canvas/fonts.c',
  'canvas/shapes.c',
  'canvas/text.c',
  'commands/clip.c',
  'commands/clip_json.c',
  'commands/clip_text.c',
  'commands/exec.c',
  'commands/info.c',
  'commands/render.c',
  'commands/view.c',
  'frame/bars.c',
  'frame/frame.c',
  'frame/inspector.c',
  'frame/overlay.c',
  'labs/clip_exercise.c',
  'labs/clip_lab.c',
  'labs/clip_polygon.c',
  'labs/clip_segment.c',
  'labs/clip_window.c',
  'labs/figure.c',
  'labs/lab.c',
  'labs/labels.c',
  'labs/notes.c',
  'labs/notes_panel.c',
  'labs/pixel_fill.c',
  'labs/pixel_grid.c',
  'labs/pixel_lab.c',
  'labs/pixel_line.c',
  'labs/pixel_opengl.c',
  'labs/sheet.c',
  'options/help.c',
  'options/options.c',
  'options/scene_apply.c',
  'options/scene_check.c',
  'options/scene_options.c',
  'render/job.c',
  'render/output_name.c',
  'render/progress.c',
  'support/installed.c',
  'support/report.c',
  'viewer/animation.c',
  'viewer/carry_over.c',
  'viewer/density.c',
  'viewer/damage.c',
  'viewer/document.c',
  'viewer/drawing.c',
  'viewer/folder.c',
  'viewer/help.c',
  'viewer/keys.c',
  'viewer/lab_keys.c',
  'viewer/loader.c',
  'viewer/modes.c',
  'viewer/notices.c',
  'viewer/panels.c',
  'viewer/parts.c',
  'viewer/pointer.c',
  'viewer/saving.c',
  'viewer/section.c',
  'viewer/steering.c',
  'viewer/viewer.c',
  'viewer/views.c',
  'viewer/window.c',
)

# The program finds the demo from its own place, so an installation can be moved.
assets = meson.project_source_root() / 'assets'
bin_folder = get_option('prefix') / get_option('bindir')
data_folder = get_option('prefix') / get_option('datadir') / 'outcode'
run_command('ln', '-sfn', assets, meson.current_build_dir() / 'assets', check: true)
bin_to_data = run_command('realpath', '-ms', '--relative-to', bin_folder, data_folder, check: true)
gl_folder = get_option('prefix') / get_option('libdir') / 'outcode'
bin_to_gl = run_command('realpath', '-ms', '--relative-to', bin_folder, gl_folder, check: true)

app_lib = static_library('app', app_sources,
  c_args: ['-DOUTCODE_BIN="@0@"'.format(bin_folder),
           '-DOUTCODE_BIN_TO_GL="@0@"'.format(bin_to_gl.stdout().strip()),
           '-DOUTCODE_BIN_TO_DATA="@0@"'.format(bin_to_data.stdout().strip())],
  dependencies: app_deps)
app_dep = declare_dependency(link_with: app_lib, dependencies: app_deps)

outcode_program = executable('outcode', 'main.c',
  c_args: '-DOUTCODE_VERSION="@0@"'.format(meson.project_version()),
  dependencies: app_dep,
  install: true)
alias_target('program', outcode_program)
