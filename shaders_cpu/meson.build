# One shading model a file. A name here is the file's name and the name that users give.
shaders = [
  'unlit',
  'flat',
  'gouraud',
  'phong',
  'normals',
  'depth',
  'gooch',
]

shader_sources = []
shader_list = ''
foreach name : shaders
  shader_sources += files(name + '.c')
  shader_list += 'X(' + name + ')'
endforeach
