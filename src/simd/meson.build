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

# -fwrapv makes the scalar build overflow as the vectors do. Loops over lanes are already as wide as
# they should be, so the compiler's own vectorizer would only add code.
sanitized = get_option('b_sanitize') == 'none' ? [] : ['-DWIDE_SANITIZED']
isa_list = ''
wide_args = {}
foreach isa : isas
  name = isa[0]
  isa_list += 'X(' + name + ')'
  wide_args += {name: [isa[1], sanitized, name == 'scalar' ? [] : fuzz_args['unguided'],
    '-fwrapv', '-fno-tree-vectorize', '-DWIDE_ISA=' + name,
    '-DWIDE_ISA_NAME="@0@"'.format(name), '-DWIDE_HEADER="simd/@0@.h"'.format(name)]}
endforeach

if host_machine.endian() != 'little'
  error('outcode packs colours into words, and needs a little-endian CPU')
endif
