foreach name, extra_dep : {'watertight': [], 'same_bytes': [], 'bad_input': [],
                           'resources': [faults_dep, workload_dep]}
  test(name,
    executable('test_' + name, 'test_' + name + '.c',
      dependencies: [support_dep, frames_dep, extra_dep]),
    # Fresh memory is not zero then, so a picture that depends on it differs.
    env: name == 'same_bytes' ? {'MALLOC_PERTURB_': '165'} : {},
    suite: 'picture', timeout: 600)
endforeach

if mesa_dep.found()
  subdir('mesa')
endif
