/* What the compiler's vector extensions give every instruction set, once LANES is defined. */

typedef float vf __attribute__((vector_size(4 * LANES)));
typedef int32_t vi __attribute__((vector_size(4 * LANES)));
typedef uint32_t vector_u32 __attribute__((vector_size(4 * LANES)));
typedef uint16_t vector_u16 __attribute__((vector_size(4 * LANES)));
typedef uint8_t lane_bytes __attribute__((vector_size(LANES)));

typedef struct vf4 {
    vf x, y, z, w;
} vf4;

typedef union lanes {
    vi whole;
    int32_t at[LANES];
} lanes;

WIDE_INLINE lanes vi_spill(vi value) {
    return (lanes){value};
}

/* The same four words in each 128 bits, in a form that the compiler turns into one constant. */
#define QUADS_4(...) __VA_ARGS__
#define QUADS_8(...) __VA_ARGS__, __VA_ARGS__
#define QUADS_16(...) __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__
#define QUADS_FOR(lanes, ...) QUADS_##lanes(__VA_ARGS__)
#define QUADS_IN(lanes, ...) QUADS_FOR(lanes, __VA_ARGS__)
#define EVERY_QUAD(...) ((vi){QUADS_IN(LANES, __VA_ARGS__)})

/* No arithmetic, which would alter an integer whose bits spell a signalling NaN. */
WIDE_INLINE vf vf_splat(float value) {
    return (vf){QUADS_IN(LANES, value, value, value, value)};
}
WIDE_INLINE vi vi_splat(int32_t value) {
    return value - (vi){0};
}
WIDE_INLINE vi vf_bits(vf value) {
    return (vi)value;
}
WIDE_INLINE vf vf_from_bits(vi bits) {
    return (vf)bits;
}
WIDE_INLINE vf vi_to_float(vi value) {
    return __builtin_convertvector(value, vf);
}
WIDE_INLINE vi vi_shift_left(vi value, int count) {
    return (vi)((vector_u32)value << count);
}
WIDE_INLINE vi vi_shift_right(vi value, int count) {
    return (vi)((vector_u32)value >> count);
}
WIDE_INLINE vi halves_add(vi a, vi b) {
    return (vi)((vector_u16)a + (vector_u16)b);
}
WIDE_INLINE vi halves_subtract(vi a, vi b) {
    return (vi)((vector_u16)a - (vector_u16)b);
}
WIDE_INLINE vi halves_multiply(vi a, vi b) {
    return (vi)((vector_u16)a * (vector_u16)b);
}
WIDE_INLINE vi halves_high_bytes(vi value) {
    return (vi)((vector_u16)value >> 8);
}

/* For a shuffle within 128 bits: each lane takes four of its own bytes. A choice with its top bit
 * set gives zero. */
WIDE_INLINE vi byte_choices(int first, int second, int third, int fourth) {
    int32_t own = (int32_t)((uint32_t)first | (uint32_t)second << 8 | (uint32_t)third << 16 |
                            (uint32_t)fourth << 24);
    return EVERY_QUAD(own, own + 0x04040404, own + 0x08080808, own + 0x0c0c0c0c);
}

/* Turns four reds, four greens, four blues and four alphas into four colours. */
WIDE_INLINE vi interleaving(void) {
    return EVERY_QUAD(0x0c080400, 0x0d090501, 0x0e0a0602, 0x0f0b0703);
}

WIDE_INLINE vi vi_load_bytes(const uint8_t *from) {
    lane_bytes bytes;
    memcpy(&bytes, from, sizeof bytes);
    return __builtin_convertvector(bytes, vi);
}

WIDE_INLINE void vi_store_bytes(uint8_t *to, vi value) {
    lane_bytes bytes = __builtin_convertvector(value, lane_bytes);
    memcpy(to, &bytes, sizeof bytes);
}

/* Read anew each time. The compiler would otherwise keep all of a vector's offsets from one gather
 * to the next, run out of registers, and move them in and out of vector registers. */
WIDE_INLINE ptrdiff_t offset_at(const int32_t *offsets, int lane) {
    return ((const volatile int32_t *)offsets)[lane];
}

WIDE_INLINE int32_t word_at(const void *base, ptrdiff_t offset) {
    int32_t word;
    memcpy(&word, (const char *)base + offset, sizeof word);
    return word;
}
