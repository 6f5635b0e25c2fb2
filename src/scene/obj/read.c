/* Threads take turns to read the next block of the file, and parse their blocks side by side. */
#include "scene/obj/foreign.h"
#include "scene/obj/loader.h"
#include "scene/support/parallel.h"
#include <pthread.h>
#include <stdlib.h>

typedef struct reading {
    obj_loader *loader;
    pthread_mutex_t lock; /* over the reader, and the loader's chunks and error */
    text_reader reader;
    bool starts_like_mtl;
    atomic_bool failed;
} reading;

static bool open_reader(const obj_loader *loader, text_reader *reader) {
    return text_reader_open(reader, loader->path, (uint64_t)MODEL_MAX_FILE_MIB << 20,
                            loader->error);
}

/* Leaves `chunk` NULL at the end of the file. */
static bool take_block(reading *work, text_block *block, obj_chunk **chunk) {
    obj_loader *loader = work->loader;
    if (!text_reader_next(&work->reader, block, loader->error)) return false;
    if (block->count == 0) return true;
    const char *foreign = loader->chunks.count == 0 ? describe_foreign_file(block) : NULL;
    if (foreign)
        return file_fail(loader->error, loader->path, 0, "is not a Wavefront OBJ model: it is %s",
                         foreign);
    if (loader->chunks.count == 0) work->starts_like_mtl = starts_like_mtl(block);

    *chunk = pool_take_zeroed(loader->memory, sizeof **chunk);
    double fraction = (double)work->reader.offset / (double)work->reader.file.size;
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): it is a list of pointers */
    return *chunk && LIST_PUSH(loader->chunks, *chunk) &&
           obj_advance(loader, OBJ_STARTED, OBJ_PARSED, fraction);
}

static bool parse_blocks(void *shared, size_t index, int thread) {
    (void)index, (void)thread;
    reading *work = shared;
    obj_loader *loader = work->loader;
    text_block block = {0};
    obj_parser *parser = obj_parser_create();
    if (!parser) work->failed = true;
    for (;;) {
        obj_chunk *chunk = NULL;
        pthread_mutex_lock(&work->lock);
        bool taken = !work->failed && take_block(work, &block, &chunk);
        if (!taken) work->failed = true;
        pthread_mutex_unlock(&work->lock);
        if (!taken || !chunk) break;
        if (!obj_parse(parser, &block, loader->list_memory, loader->memory, chunk))
            work->failed = true;
    }
    obj_parser_destroy(parser);
    free(block.items);
    return !work->failed;
}

static bool check_counts(const obj_loader *loader, const size_t counts[OBJ_LIST_COUNT]) {
    static const char *const names[] = {"vertices", "texture coordinates", "normals"};
    for (int list = 0; list < OBJ_LIST_COUNT; list++)
        if (counts[list] > MODEL_MAX_VERTICES)
            return file_fail(loader->error, loader->path, 0, "has more %s than the limit of %d",
                             names[list], MODEL_MAX_VERTICES);
    return true;
}

/* Counts the plain v, vt and vn lines, in a loop that compilers vectorise. */
static void count_lists(const text_block *block, size_t counts[OBJ_LIST_COUNT]) {
    enum { STRIP = 240 }; /* so that its counts fit in bytes */
    for (size_t start = 0; start < block->count; start += STRIP) {
        const unsigned char *text = (const unsigned char *)block->items + start;
        size_t size = block->count - start < STRIP ? block->count - start : STRIP;
        uint8_t positions = 0, texcoords = 0, normals = 0;
        for (size_t i = 0; i < size; i++) {
            uint8_t is_v = ((text[i] == '\n') | (text[i] == '\r')) & (text[i + 1] == 'v');
            positions += is_v & (text[i + 2] <= ' ');
            texcoords += is_v & (text[i + 2] == 't');
            normals += is_v & (text[i + 2] == 'n');
        }
        counts[OBJ_POSITIONS] += positions;
        counts[OBJ_TEXCOORDS] += texcoords;
        counts[OBJ_NORMALS] += normals;
    }
    if (block->items[0] == 'v' && block->items[1] == ' ') counts[OBJ_POSITIONS]++;
}

/* Counts in one block of every `stride`, and stops early once past the limit. */
static bool count_ahead(const obj_loader *loader, int stride, size_t counts[OBJ_LIST_COUNT]) {
    text_reader reader;
    if (!open_reader(loader, &reader)) return false;
    text_block block = {0};
    bool ok = true;
    while (ok && (ok = text_reader_next(&reader, &block, loader->error)) && block.count > 0) {
        count_lists(&block, counts);
        ok = check_counts(loader, counts) && obj_advance(loader, OBJ_STARTED, OBJ_PARSED, 0);
        if (stride > 1) text_reader_skip(&reader, stride - 1);
    }
    free(block.items);
    text_reader_close(&reader);
    return ok;
}

/* Refuses a file with too many vertices before gigabytes are spent on holding them. Only one that
 * a sample puts anywhere near the limit pays for being read twice. */
static bool check_counts_ahead(const obj_loader *loader, uint64_t size) {
    enum { SHORTEST_VERTEX = sizeof "v 0 0 0", SAMPLE_STRIDE = 64 };
    if (size / SHORTEST_VERTEX < MODEL_MAX_VERTICES) return true;
    size_t sample[OBJ_LIST_COUNT] = {0}, all[OBJ_LIST_COUNT] = {0};
    if (!count_ahead(loader, SAMPLE_STRIDE, sample)) return false;
    for (int list = 0; list < OBJ_LIST_COUNT; list++)
        if (sample[list] * SAMPLE_STRIDE > MODEL_MAX_VERTICES / 2)
            return count_ahead(loader, 1, all);
    return true;
}

static void number_chunks(obj_loader *loader) {
    size_t lines = 0, *counts = loader->lists.counts;
    for (size_t i = 0; i < loader->chunks.count; i++) {
        obj_chunk *chunk = loader->chunks.items[i];
        chunk->lines_before = lines;
        lines += chunk->line_count;
        for (int list = 0; list < OBJ_LIST_COUNT; list++) {
            chunk->counts_before[list] = counts[list];
            counts[list] += chunk->lists.counts[list];
        }
    }
}

bool obj_read_chunks(obj_loader *loader) {
    reading work = {.loader = loader, .lock = PTHREAD_MUTEX_INITIALIZER};
    if (!open_reader(loader, &work.reader)) return false;
    uint64_t size = work.reader.file.size;
    size_t tasks = 1 + size / TEXT_READ_SIZE;
    bool ok =
        check_counts_ahead(loader, size) &&
        parallel_for(loader->threads, tasks < PARALLEL_MAX_THREADS ? tasks : PARALLEL_MAX_THREADS,
                     parse_blocks, &work);
    text_reader_close(&work.reader);

    number_chunks(loader);
    if (!ok) return obj_fail_at_fault(loader);
    if (loader->chunks.count == 0) return file_fail(loader->error, loader->path, 0, "is empty");
    if (loader->lists.counts[OBJ_POSITIONS] == 0)
        return file_fail(loader->error, loader->path, 0,
                         work.starts_like_mtl
                             ? "is an MTL file: open the OBJ model that uses it"
                             : "has no vertices (lines that start with 'v'), so nothing to draw");
    return check_counts(loader, loader->lists.counts);
}
