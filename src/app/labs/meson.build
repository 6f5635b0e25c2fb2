app_sources += files(
  'clip_exercise.c',
  'clip_json.c',
)
