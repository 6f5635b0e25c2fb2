#include "choices.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

enum { FLOAT_STEPS = 1 << 16, WILD_FLOAT_ODDS = 48, WILD_INT_ODDS = 192 };

static uint32_t next_byte(choices *from) {
    if (from->byte_count == 0) return 0;
    from->byte_count--;
    return *from->bytes++;
}

int choose(choices *from, int count) {
    if (!from->bytes) return seeded_int(&from->random, 0, count - 1);
    uint32_t bits = 0;
    for (int left = count - 1; left > 0; left >>= 8) bits = bits << 8 | next_byte(from);
    return (int)(bits % count);
}

bool sometimes(choices *from, int count) {
    return choose(from, count) == count - 1;
}

choices choose_source(choices *from) {
    choices source = {.random = {choose(from, 1 << 24)}};
    source.wild = from->wild && sometimes(from, 2);
    return source;
}

int choose_int(choices *from, int low, int high) {
    const int wild[] = {INT_MIN, -(1 << 30), low - 1, high + 1, 1 << 16, 1 << 30, INT_MAX};
    if (from->wild && sometimes(from, WILD_INT_ODDS))
        return wild[choose(from, sizeof wild / sizeof *wild)];
    return low + choose(from, high - low + 1);
}

static float wild_float(choices *from) {
    static const float magnitudes[] = {NAN,     INFINITY, FLT_MAX, 1e30f,   1e18f,       0x1p31f,
                                       0x1p23f, 40000,    1,       1e-7f,   1e-20f,      FLT_MIN,
                                       0,       300,      0x1p15f, 0x1p-8f, FLT_TRUE_MIN};
    float value = magnitudes[choose(from, sizeof magnitudes / sizeof *magnitudes)];
    if (sometimes(from, 4)) {
        uint32_t bits = choose(from, INT_MAX);
        memcpy(&value, &bits, sizeof value);
    }
    return sometimes(from, 2) ? -value : value;
}

float choose_float(choices *from, float low, float high) {
    if (from->wild && sometimes(from, WILD_FLOAT_ODDS)) return wild_float(from);
    return low + (high - low) * ((float)choose(from, FLOAT_STEPS) / FLOAT_STEPS);
}

void choose_floats(choices *from, float *values, int count, float low, float high) {
    for (int i = 0; i < count; i++) values[i] = choose_float(from, low, high);
}

oc_vec3 choose_vec3(choices *from, float low, float high) {
    float values[3];
    choose_floats(from, values, 3, low, high);
    return (oc_vec3){values[0], values[1], values[2]};
}

oc_vec4 choose_plane(choices *from, oc_vec3 kept) {
    oc_vec3 n = choose_vec3(from, -1, 1);
    float distance = choose_float(from, 0.2f, 1) * sqrtf(n.x * n.x + n.y * n.y + n.z * n.z);
    return (oc_vec4){n.x, n.y, n.z, distance - (n.x * kept.x + n.y * kept.y + n.z * kept.z)};
}
