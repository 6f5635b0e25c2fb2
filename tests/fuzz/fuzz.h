/* What a fuzz target defines, and a reader that turns its bytes into choices. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Returns 0. A finding is a crash, a hang, a sanitizer's report or a failed FUZZ_CHECK. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define FUZZ_CHECK(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))

static inline _Noreturn void fuzz_fail(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    abort();
}

typedef struct fuzz_input {
    const uint8_t *data;
    size_t size;
} fuzz_input;

/* Takes `size` bytes from the front of the input. Past its end they are zero. */
static inline void fuzz_take(fuzz_input *input, void *bytes, size_t size) {
    size_t taken = size < input->size ? size : input->size;
    memset(bytes, 0, size);
    if (taken == 0) return;
    memcpy(bytes, input->data, taken);
    input->data += taken;
    input->size -= taken;
}

static inline uint8_t fuzz_byte(fuzz_input *input) {
    uint8_t byte;
    fuzz_take(input, &byte, sizeof byte);
    return byte;
}

/* Picks one input in `count` (at most 256) for work that is slow. A byte set aside for the choice
 * would not do: slow inputs reach more, so the fuzzer would come to prefer them. */
static inline bool fuzz_seldom(const uint8_t *data, size_t size, int count) {
    uint8_t checksum = 0;
    for (size_t i = 0; i < size; i++) checksum += data[i];
    return checksum % count == 0;
}

#endif
