#include "wide_probe.h"

#include "simd/wide_color.h"
#include "simd/wide_math.h"

probe_function WIDE(probe);

void WIDE(probe)(probe *values) {
    for (int i = 0; i < PROBED; i += LANES) {
        vi first = vi_load(values->first + i), second = vi_load(values->second + i),
           share = vi_load(values->share + i);
        vf base = vf_from_bits(vi_load(values->base + i)),
           exponent = vf_from_bits(vi_load(values->exponent + i));
        vi_store(values->product + i, color_multiply(first, second));
        vi_store(values->mixed + i, color_mix(first, second, share));
        vi_store(
            values->lerped + i,
            color_join(color_lerp(color_spread(first), color_spread(second), lerp_weight(share))));
        vi_store(values->sum + i, bytes_add(first, second));
        vi_store(values->packed + i, color_pack(base, -base, exponent, base * 0.5f));
        vi_store(values->power + i, vf_bits(vf_pow(base, exponent)));
        vi_store(values->whole_power + i, vf_bits(vf_whole_pow(base, probed_whole_exponent(i))));
        vi_store(values->floor + i, vf_bits(vf_floor(base * -1000.0f)));
    }
}
