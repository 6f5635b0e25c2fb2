/* Names from files and from the command line: reading them, comparing them and showing them. */
#ifndef SCENE_IO_TEXT_H
#define SCENE_IO_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Copies `text` as valid UTF-8 that is safe on a terminal, in a font renderer and in JSON: control
 * characters, marks that reorder text and stray bytes become escapes such as \x1b. What does not
 * fit in `size` bytes (at least 4) is cut between characters and ends in "...". Returns `out`. */
const char *text_printable(char *out, size_t size, const char *text);

/* The length of the UTF-8 character that starts `text`, or 0 if there is no valid one. */
int text_decode(const char *text, size_t size, uint32_t *character);

/* Writes the 1 to 4 bytes of a character and returns their count. */
int text_encode(char *out, uint32_t character);

/* Reads the character that starts `text`, and returns its length. A byte that is not UTF-8 is read
 * as Windows-1252. */
int text_decode_leniently(const char *text, uint32_t *character);

/* Copies as much as fits of what text_decode_leniently reads, as UTF-8. Returns `out`. */
const char *text_to_utf8(char *out, size_t size, const char *text);

/* Any of Unicode's spaces, the invisible ones included, but not a line end. */
bool text_is_space(uint32_t character);

enum { TEXT_FOLDED_SIZE = 1024 };

/* A form of a name that is the same however it was typed or stored: in UTF-8 and lower case, with
 * accents apart from their letters, as macOS stores them, and one underscore for each run of spaces
 * and underscores. A longer one is cut. */
void text_fold(char out[TEXT_FOLDED_SIZE], const char *text);

#endif
