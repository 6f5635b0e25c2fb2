/* Each instruction set's colour arithmetic against exact values, and its pow against libm's. */
#include "simd/cpu.h"
#include "support/seeded.h"
#include "support/unit.h"
#include "wide_probe.h"

#include <math.h>

#define X(isa) probe_function oc_##isa##_probe;
ISA_LIST
#undef X

static probe values;

static int channel(uint32_t color, int number) {
    return (int)(color >> 8 * number & 255);
}

static void check_colors(int i) {
    const float channels[4] = {values.base[i], -values.base[i], values.exponent[i],
                               values.base[i] / 2};
    for (int c = 0; c < 4; c++) {
        double a = channel(values.first[i], c), b = channel(values.second[i], c),
               share = values.share[i];
        assert_int_equal(channel(values.product[i], c), lround(a * b / 255));
        assert_int_equal(channel(values.mixed[i], c), lround(a + (b - a) * share / 255));
        assert_int_equal(channel(values.lerped[i], c), lround(a + (b - a) * share / 256));
        assert_int_equal(channel(values.sum[i], c), fmin(a + b, 255));
        assert_true(fabs(channel(values.packed[i], c) - 255 * fmin(fmax(channels[c], 0), 1)) <
                    0.5001);
    }
}

static void check(const char *isa, probe_function *run) {
    if (!oc_cpu_supports(isa)) return;
    run(&values);
    for (int i = 0; i < PROBED; i++) {
        check_colors(i);
        assert_true(fabs(values.power[i] - pow((double)values.base[i], values.exponent[i])) < 1e-4);
        assert_true(fabs(values.whole_power[i] - pow(values.base[i], probed_whole_exponent(i))) <
                    1e-5);
        assert_true(values.floor[i] == floorf(values.base[i] * -1000));
    }
}

static void every_instruction_set_computes_the_right_values(void **state) {
    (void)state;
    seeded random = {3};
    for (uint32_t i = 0; i < PROBED; i++) {
        /* Red takes every pair of values. */
        values.first[i] = (uint32_t)seeded_bits(&random) << 8 | i % 256;
        values.second[i] = (uint32_t)seeded_bits(&random) << 8 | i / 256;
        values.share[i] = (uint32_t)seeded_int(&random, 0, 255);
        values.base[i] = seeded_float(&random, 0, 1);
        values.exponent[i] = seeded_float(&random, 0, 128);
    }
#define X(isa) check(#isa, oc_##isa##_probe);
    ISA_LIST
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_instruction_set_computes_the_right_values)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
