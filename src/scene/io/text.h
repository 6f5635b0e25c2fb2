/* Keeps names from files and from the command line as plain text, wherever they are shown. */
#ifndef SCENE_IO_TEXT_H
#define SCENE_IO_TEXT_H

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

#endif
