#include "scene/io/text.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

int text_decode(const char *text, size_t size, uint32_t *character) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (size == 0) return 0;
    if (bytes[0] < 0x80) {
        *character = bytes[0];
        return 1;
    }
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8) return 0;

    int length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if ((size_t)length > size) return 0;
    uint32_t value = bytes[0] & (0x7fU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return 0;
        value = value << 6 | (bytes[i] & 0x3f);
    }
    bool surrogate = value >= 0xd800 && value <= 0xdfff;
    if (value < smallest[length] || value > 0x10ffff || surrogate) return 0;
    *character = value;
    return length;
}

int text_encode(char *out, uint32_t character) {
    static const unsigned char lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
    int length = 1 + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (int i = length - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (character & 0x3f));
        character >>= 6;
    }
    out[0] = (char)(lead[length] | character);
    return length;
}

static bool is_control(uint32_t character) {
    return character < 0x20 || (character >= 0x7f && character < 0xa0);
}

/* Line separators, and the marks that override or isolate the direction of text. */
static bool rearranges_text(uint32_t character) {
    return (character >= 0x2028 && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069);
}

enum { PIECE_SIZE = 16 };

/* Spells the first character of `text` and returns how many bytes of `text` it took. */
static int spell(char piece[PIECE_SIZE], const char *text) {
    uint32_t character = 0;
    int length = text_decode(text, strnlen(text, 4), &character);
    if (length == 0) {
        snprintf(piece, PIECE_SIZE, "\\x%02x", (unsigned char)text[0]);
        return 1;
    }
    if (is_control(character))
        snprintf(piece, PIECE_SIZE, "\\x%02x", character);
    else if (rearranges_text(character))
        snprintf(piece, PIECE_SIZE, "\\u%04x", character);
    else
        snprintf(piece, PIECE_SIZE, "%.*s", length, text);
    return length;
}

const char *text_printable(char *out, size_t size, const char *text) {
    static const char ellipsis[] = "...";
    size_t used = 0;
    size_t cut = 0; /* the last place between characters with room for the ellipsis */
    while (*text) {
        char piece[PIECE_SIZE];
        text += spell(piece, text);
        size_t length = strlen(piece);
        if (used + length >= size) {
            memcpy(out + cut, ellipsis, sizeof ellipsis);
            return out;
        }
        memcpy(out + used, piece, length + 1);
        used += length;
        if (used + sizeof ellipsis <= size) cut = used;
    }
    out[used] = '\0';
    return out;
}
