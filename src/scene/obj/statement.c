#include "scene/obj/statement.h"

#include "scene/io/text.h"
#include "scene/obj/number.h"
#include <ctype.h>
#include <string.h>

size_t line_end_length(const char *at) {
    /* CR CR LF comes of converting a file twice; the last three are Unicode's. */
    static const char *const line_ends[] = {"\n",       "\r\r\n",       "\r\n",        "\r",
                                            "\xc2\x85", "\xe2\x80\xa8", "\xe2\x80\xa9"};
    for (size_t i = 0; i < sizeof line_ends / sizeof *line_ends; i++) {
        const char *end = line_ends[i];
        if (at[0] == end[0] && strncmp(at, end, strlen(end)) == 0) return strlen(end);
    }
    return 0;
}

/* 0 unless a backslash at `at` continues the line. */
static size_t wrap_length(const char *at) {
    if (*at != '\\') return 0;
    const char *end = skip_blanks(at + 1);
    size_t length = line_end_length(end);
    return length ? (size_t)(end - at) + length : 0;
}

/* Returns the end of the tidied text. */
static char *tidy(char **cursor, const char *end, size_t *line_count) {
    enum { DOS_END_OF_FILE = 0x1a };
    char *in = *cursor, *out = *cursor;
    bool in_comment = false; /* where a backslash more likely ends a Windows path */
    size_t length = 0;
    while (in < end) {
        in_comment |= *in == '#';
        if (*in >= ' ' && *in < 0x7f && *in != '\\') {
            *out++ = *in++;
            continue;
        }
        if ((length = line_end_length(in))) {
            *cursor = in + length;
            return out;
        }
        /* In Shift JIS, GBK and Big5, a backslash can be the second byte of a character. */
        bool in_character = out > *cursor && (unsigned char)out[-1] >= 0x80;
        if (!in_comment && !in_character && (length = wrap_length(in))) {
            ++*line_count;
            *out++ = ' ';
        } else {
            uint32_t character = 0;
            length = (size_t)text_decode_leniently(in, &character);
            if (character == 0 || character == DOS_END_OF_FILE || text_is_space(character))
                *out++ = ' ';
            else
                out = (char *)memmove(out, in, length) + length;
        }
        in += length;
    }
    *cursor = in;
    return out;
}

static void trim_end(const char *start, char *end) {
    while (end > start && end[-1] == ' ') end--;
    *end = '\0';
}

static void drop_certain_comment(char *text) {
    for (char *mark = text; (mark = strchr(mark, '#')); mark++) {
        if (mark > text && mark[-1] == ' ' && (mark[1] == ' ' || mark[1] == '\0')) {
            trim_end(text, mark);
            return;
        }
    }
}

statement statement_read(char **cursor, const char *end) {
    statement line = {.line_count = 1};
    char *text = *cursor;
    trim_end(text, tidy(cursor, end, &line.line_count));
    text += strspn(text, " ");
    if (*text == '#') *text = '\0';
    drop_certain_comment(text);

    line.keyword = text;
    for (; *text && *text != ' '; text++)
        if (*text >= 'A' && *text <= 'Z') *text += 'a' - 'A';
    line.arguments = text + strspn(text, " ");
    *text = '\0';
    return line;
}

bool statement_is_among(const statement *line, const char *const *keywords) {
    for (; *keywords; keywords++)
        if (strcmp(line->keyword, *keywords) == 0) return true;
    return false;
}

bool drop_doubtful_comment(char *name) {
    for (char *mark = name; (mark = strstr(mark, " #")); mark++) {
        if (isdigit((unsigned char)mark[2])) continue;
        trim_end(name, mark);
        return true;
    }
    return false;
}

int quoted_length(const char *word) {
    enum { LONGEST = 40 };
    int length = 0;
    while (length < LONGEST && word[length] && !isspace((unsigned char)word[length])) length++;
    return length;
}
