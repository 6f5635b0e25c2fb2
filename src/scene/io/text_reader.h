/* Reads a text file a block of whole lines at a time, whatever its encoding. */
#ifndef SCENE_IO_TEXT_READER_H
#define SCENE_IO_TEXT_READER_H

#include "scene/io/input.h"
#include "scene/support/list.h"

enum {
    TEXT_READ_SIZE = 256 << 10, /* a block stays in the second-level cache until it is parsed */
    TEXT_MAX_LINE_MIB = 32,
    TEXT_PADDING = 8 /* zero bytes after a block, so that a parser may look a little ahead */
};

/* UTF-16 and UTF-32 have become UTF-8; other bytes are as they were. It ends with a line end, and
 * not one that a backslash continues, unless the file does. */
typedef LIST(char) text_block;

typedef struct text_reader {
    input_file file;
    uint64_t offset; /* of the next byte to read */
    int unit_size;   /* 1, 2 or 4 bytes */
    bool big_endian;
    text_block rest; /* the start of a line that the last block left over */
    text_block wide; /* bytes on their way to UTF-8 */
} text_reader;

bool text_reader_open(text_reader *reader, const char *path, uint64_t max_size, file_error *error);
/* Replaces what `block` holds. At the end of the file it is left empty. */
bool text_reader_next(text_reader *reader, text_block *block, file_error *error);
/* Leaves out about `count` blocks. The next one may start within a line. */
void text_reader_skip(text_reader *reader, int count);
void text_reader_close(text_reader *reader);

/* The whole file, as one block of at least a line end. Free its items even if this fails. */
bool text_read_all(const char *path, uint64_t max_size, text_block *block, file_error *error);

#endif
