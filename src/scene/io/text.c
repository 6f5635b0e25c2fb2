#include "scene/io/text.h"

#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

enum { LONGEST_CHARACTER = 4 };

int text_decode(const char *text, size_t size, uint32_t *character) {
    utf8proc_int32_t value = 0;
    utf8proc_ssize_t length =
        utf8proc_iterate((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)size, &value);
    if (length <= 0) return 0;
    *character = (uint32_t)value;
    return (int)length;
}

int text_encode(char *out, uint32_t character) {
    return (int)utf8proc_encode_char((utf8proc_int32_t)character, (utf8proc_uint8_t *)out);
}

int text_decode_leniently(const char *text, uint32_t *character) {
    /* Where Windows-1252 differs from the first 256 characters of Unicode: bytes 0x80 to 0x9f. */
    static const uint16_t windows_1252[] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    int length = text_decode(text, strnlen(text, LONGEST_CHARACTER), character);
    if (length > 0) return length;
    unsigned char byte = (unsigned char)text[0];
    *character = byte >= 0x80 && byte < 0xa0 ? windows_1252[byte - 0x80] : byte;
    return 1;
}

const char *text_to_utf8(char *out, size_t size, const char *text) {
    size_t used = 0;
    while (*text && used + LONGEST_CHARACTER < size) {
        uint32_t character = 0;
        text += text_decode_leniently(text, &character);
        used += text_encode(out + used, character);
    }
    out[used] = '\0';
    return out;
}

bool text_is_space(uint32_t character) {
    switch (character) {
    case ' ':
    case '\t':
    case '\v':
    case '\f':
    case 0x00a0: /* no-break */
    case 0x202f: /* narrow no-break */
    case 0x205f: /* mathematical */
    case 0x2060: /* word joiner */
    case 0x3000: /* ideographic */
    case 0xfeff: /* a byte-order mark, as left where files were joined */ return true;
    default: return character >= 0x2000 && character <= 0x200b; /* en quad to zero width */
    }
}

void text_fold(char out[TEXT_FOLDED_SIZE], const char *text) {
    enum { MOST_PARTS = 4 }; /* that any character falls into */
    size_t used = 0;
    while (*text && used + MOST_PARTS * LONGEST_CHARACTER < TEXT_FOLDED_SIZE) {
        uint32_t character = 0;
        text += text_decode_leniently(text, &character);
        if (text_is_space(character)) character = '_';
        if (character == '_' && used > 0 && out[used - 1] == '_') continue;

        utf8proc_int32_t parts[MOST_PARTS];
        utf8proc_ssize_t count =
            utf8proc_decompose_char((utf8proc_int32_t)character, parts, MOST_PARTS,
                                    UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE, NULL);
        for (int i = 0; count <= MOST_PARTS && i < count; i++)
            used += text_encode(out + used, (uint32_t)parts[i]);
    }
    out[used] = '\0';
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
    int length = text_decode(text, strnlen(text, LONGEST_CHARACTER), &character);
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
