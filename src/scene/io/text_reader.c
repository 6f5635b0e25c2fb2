#include "scene/io/text_reader.h"

#include "scene/io/text.h"
#include <stdlib.h>
#include <string.h>

static uint32_t unit_at(const text_reader *reader, const char *bytes) {
    uint32_t unit = 0;
    for (int i = 0; i < reader->unit_size; i++) {
        int place = reader->big_endian ? i : reader->unit_size - 1 - i;
        unit = unit << 8 | (unsigned char)bytes[place];
    }
    return unit;
}

/* Whether the file starts with a byte-order mark, or with ASCII, in the reader's encoding. */
static bool fits_encoding(text_reader *reader, const char *head, size_t size) {
    enum { BYTE_ORDER_MARK = 0xfeff };
    size_t unit_size = (size_t)reader->unit_size;
    if (size < unit_size) return false;
    uint32_t first = unit_at(reader, head);
    if (first == BYTE_ORDER_MARK) {
        reader->offset = unit_size;
        return true;
    }
    bool second_is_nul = size >= 2 * unit_size && unit_at(reader, head + unit_size) == 0;
    return first > 0 && first < 0x80 && !second_is_nul;
}

static bool detect_encoding(text_reader *reader, file_error *error) {
    char head[8] = "";
    size_t size = reader->file.size < sizeof head ? reader->file.size : sizeof head;
    if (!input_read(&reader->file, 0, head, size, error)) return false;
    for (reader->unit_size = 4; reader->unit_size > 1; reader->unit_size /= 2) {
        for (int order = 0; order < 2; order++) {
            reader->big_endian = order;
            if (fits_encoding(reader, head, size)) return true;
        }
    }
    if (memcmp(head, "\xef\xbb\xbf", 3) == 0) reader->offset = 3;
    return true;
}

bool text_reader_open(text_reader *reader, const char *path, uint64_t max_size, file_error *error) {
    *reader = (text_reader){0};
    if (!input_open(&reader->file, path, max_size, error)) return false;
    if (detect_encoding(reader, error)) return true;
    input_close(&reader->file);
    return false;
}

void text_reader_close(text_reader *reader) {
    input_close(&reader->file);
    free(reader->rest.items);
    free(reader->wide.items);
}

static bool at_end(const text_reader *reader) {
    return reader->file.size - reader->offset < (uint64_t)reader->unit_size;
}

static bool is_surrogate(uint32_t unit, uint32_t first) {
    return unit >= first && unit < first + 0x400;
}

/* Appends `wide` to `block` as UTF-8, for which there is room. */
static void narrow(text_reader *reader, text_block *block) {
    enum { HIGH = 0xd800, LOW = 0xdc00, REPLACEMENT = 0xfffd };
    size_t step = (size_t)reader->unit_size;
    const char *end = reader->wide.items + reader->wide.count / step * step;
    for (const char *at = reader->wide.items; at < end; at += step) {
        uint32_t unit = unit_at(reader, at);
        if (is_surrogate(unit, HIGH) && at + step == end && !at_end(reader)) {
            reader->offset -= step; /* to read it again, with its other half */
            return;
        }
        if (is_surrogate(unit, HIGH) && at + step < end &&
            is_surrogate(unit_at(reader, at + step), LOW)) {
            at += step;
            unit = 0x10000 + ((unit - HIGH) << 10) + (unit_at(reader, at) - LOW);
        }
        if (is_surrogate(unit, HIGH) || is_surrogate(unit, LOW) || unit > 0x10ffff)
            unit = REPLACEMENT;
        block->count += text_encode(block->items + block->count, unit);
    }
}

static bool read_more(text_reader *reader, text_block *block, file_error *error) {
    uint64_t left = reader->file.size - reader->offset;
    size_t size = left < TEXT_READ_SIZE ? left : TEXT_READ_SIZE;
    bool is_wide = reader->unit_size > 1;
    text_block *into = is_wide ? &reader->wide : block;
    reader->wide.count = 0;
    if (!LIST_RESERVE(*block, 2 * size + 1) || !LIST_RESERVE(*into, size + 1))
        return file_fail_memory(error, reader->file.path);

    if (!input_read(&reader->file, reader->offset, into->items + into->count, size, error))
        return false;
    reader->offset += size;
    into->count += size;
    if (is_wide) narrow(reader, block);
    return true;
}

static bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

/* The last place after `from` where the block may end, or 0. */
static size_t find_cut(const text_block *block, size_t from) {
    const char *text = block->items;
    size_t cut = block->count;
    while (cut > from && text[cut - 1] == '\r') cut--; /* its \n may be still to come */
    while (cut > from) {
        if (!is_line_end(text[cut - 1])) {
            cut--;
            continue;
        }
        size_t last = cut - 1;
        while (last > 0 && (unsigned char)text[last] <= ' ') last--;
        if (text[last] != '\\') return cut;
        cut = last;
    }
    return 0;
}

static bool assign(text_block *block, const text_block *source, size_t from) {
    size_t size = source->count - from;
    block->count = 0;
    if (size == 0) return true;
    if (!LIST_RESERVE(*block, size)) return false;
    memcpy(block->items, source->items + from, size);
    block->count = size;
    return true;
}

static bool terminate(text_block *block) {
    if (!LIST_RESERVE(*block, 1 + TEXT_PADDING)) return false;
    if (block->count == 0 || !is_line_end(block->items[block->count - 1]))
        block->items[block->count++] = '\n';
    memset(block->items + block->count, 0, TEXT_PADDING);
    return true;
}

bool text_reader_next(text_reader *reader, text_block *block, file_error *error) {
    const char *path = reader->file.path;
    if (!assign(block, &reader->rest, 0)) return file_fail_memory(error, path);
    reader->rest.count = 0;

    size_t cut = 0;
    while (cut == 0 && !at_end(reader)) {
        if (block->count > TEXT_MAX_LINE_MIB << 20)
            return file_fail(error, path, 0, "a line is longer than the limit of %d MiB",
                             TEXT_MAX_LINE_MIB);
        size_t searched = block->count;
        if (!read_more(reader, block, error)) return false;
        if (!at_end(reader)) cut = find_cut(block, searched);
    }
    if (cut > 0) {
        if (!assign(&reader->rest, block, cut)) return file_fail_memory(error, path);
        block->count = cut;
    }
    return block->count == 0 || terminate(block) || file_fail_memory(error, path);
}

void text_reader_skip(text_reader *reader, int count) {
    reader->offset += (uint64_t)count * TEXT_READ_SIZE;
    if (reader->offset > reader->file.size) reader->offset = reader->file.size;
    reader->rest.count = 0;
}

bool text_read_all(const char *path, uint64_t max_size, text_block *block, file_error *error) {
    text_reader reader;
    if (!text_reader_open(&reader, path, max_size, error)) return false;
    bool ok = true;
    block->count = 0;
    while (ok && !at_end(&reader)) ok = read_more(&reader, block, error);
    text_reader_close(&reader);
    return ok && (terminate(block) || file_fail_memory(error, path));
}
