#include "floors.h"
#include "client.h"
#include "support/timing.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* Enough repeats to drown the cost of starting threads. */
enum { MAX_READS = 1 << 16, MAX_THREADS = 64, REPEATS = 20 };
static const double SECONDS = 0.2;

typedef struct span {
    const char *data;
    size_t size;
} span;

static span reads[MAX_READS];
static int read_count;
static bool noting;

void floors_note(const void *data, size_t size) {
    if (!noting) return;
    if (read_count == MAX_READS) client_fail("the scene has too many draws");
    reads[read_count++] = (span){data, size};
}

void floors_begin_noting(void) {
    noting = true;
}

void floors_end_noting(void) {
    noting = false;
}

typedef struct share {
    void *(*work)(void *share);
    int index, count;
    char *pixels;
    size_t pixels_size;
    uint64_t checksum;
} share;

static void *write_frame(void *argument) {
    const share *mine = argument;
    size_t size = mine->pixels_size / mine->count;
    char *volatile part = mine->pixels + mine->index * size; /* so that no repeat is dropped */
    for (int repeat = 0; repeat < REPEATS; repeat++) memset(part, repeat, size);
    return NULL;
}

static void *read_geometry(void *argument) {
    share *mine = argument;
    uint64_t checksum = 0;
    for (int i = 0; i < REPEATS * read_count; i++) {
        const span *whole = &reads[i % read_count];
        size_t words = whole->size / sizeof checksum / mine->count;
        const char *part = whole->data + mine->index * words * sizeof checksum;
        for (size_t k = 0; k < words; k++) {
            uint64_t word;
            memcpy(&word, part + k * sizeof word, sizeof word);
            checksum += word;
        }
    }
    mine->checksum = checksum;
    return NULL;
}

static void run_shared(void *user, int index) {
    (void)index;
    const share *whole = user;
    share shares[MAX_THREADS];
    pthread_t threads[MAX_THREADS];
    for (int i = 0; i < whole->count; i++) {
        shares[i] = *whole;
        shares[i].index = i;
        if (pthread_create(&threads[i], NULL, whole->work, &shares[i]) != 0)
            client_fail("cannot start a thread");
    }
    for (int i = 0; i < whole->count; i++) pthread_join(threads[i], NULL);
}

void floors_report(void *pixels, size_t size, int threads) {
    if (threads > MAX_THREADS) client_fail("too many threads");
    share writing = {.work = write_frame, .count = threads, .pixels = pixels, .pixels_size = size};
    share reading = {.work = read_geometry, .count = threads};
    printf("write_ms=%g\n", timing_median_ms(run_shared, &writing, SECONDS) / REPEATS);
    printf("read_ms=%g\n", timing_median_ms(run_shared, &reading, SECONDS) / REPEATS);
}
