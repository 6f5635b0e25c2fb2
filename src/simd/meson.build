core_sources += files('cpu.c')

# The instruction sets to build kernels for, narrowest first, each with its compiler flags.
isas = [['scalar', []]]
if host_machine.cpu_family() == 'x86_64'
  avx2_flags = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
  isas += [
    ['sse2', []],
    ['avx2', avx2_flags],
    ['avx512', avx2_flags + ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl']],
  ]
elif host_machine.cpu_family() == 'aarch64'
  isas += [['neon', []]]
endif

if host_machine.endian() != 'little'
  error('outcode packs colours into words, and needs a little-endian CPU')
endif
