#include "scene/json/document.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char spaces[] = " \t\r\n";

static size_t line_at(const json_document *document, const char *place) {
    size_t line = 1;
    for (const char *at = document->text.items; at < place; at++)
        line += *at == '\n' || (*at == '\r' && at[1] != '\n');
    return line;
}

/* Steps from value to value, in the order that they start. It checks nothing. */
typedef struct scanner {
    const char *next;
    int depth;
    const char *root_key; /* the latest, after its opening quote */
} scanner;

static const char *skip_string(const char *at) {
    for (at++; *at && *at != '"'; at++) at += *at == '\\' && at[1];
    return at + (*at == '"');
}

/* NULL at the end. */
static const char *next_value(scanner *scan) {
    for (;;) {
        const char *start = scan->next + strspn(scan->next, " \t\r\n,:");
        scan->next = start + 1;
        if (*start == '\0') return NULL;
        if (*start == '{' || *start == '[') {
            scan->depth++;
            return start;
        }
        if (*start == '}' || *start == ']') {
            scan->depth--;
            continue;
        }
        scan->next = *start == '"' ? skip_string(start) : start + strcspn(start, " \t\r\n,:{}[]\"");
        bool is_key = scan->next[strspn(scan->next, spaces)] == ':';
        if (!is_key) return start;
        if (scan->depth == 1) scan->root_key = start + 1;
    }
}

static bool is_under(const scanner *scan, const char *key) {
    return scan->root_key && strncmp(scan->root_key, key, strlen(key)) == 0 &&
           scan->root_key[strlen(key)] == '"';
}

static bool check_limits(const json_document *document, json_quota quota) {
    scanner scan = {document->text.items};
    int count = 0, objects = 0;
    for (const char *value; (value = next_value(&scan));) {
        if (scan.depth > JSON_MAX_DEPTH)
            return file_fail(document->error, document->path, line_at(document, value),
                             "brackets are nested deeper than the limit of %d", JSON_MAX_DEPTH);
        if (++count > JSON_MAX_VALUES)
            return file_fail(document->error, document->path, line_at(document, value),
                             "there are more values than the limit of %d", JSON_MAX_VALUES);
        if (*value == '{' && is_under(&scan, quota.key) && ++objects > quota.most)
            return file_fail(document->error, document->path, line_at(document, value),
                             "there are more %s than the limit of %d", quota.key, quota.most);
    }
    return true;
}

/* cJSON stops at a mistake, or one byte after it if it wanted a key. */
static const char *explain_mistake(const char *text, const char **place) {
    const char *at = *place;
    if (at > text && !strchr(" \t\r\n,:[{", at[-1]) && !strchr("\",:", *at) && *at != '\\') at--;
    const char *before = at;
    while (before > text && strchr(spaces, before[-1])) before--;
    bool follows_comma = before > text && before[-1] == ',';
    *place = at;

    if (at[strspn(at, spaces)] == '\0') return "it ends before all its brackets are closed";
    if (*at == '/' || *at == '#') return "JSON has no comments";
    if (*at == '`') return "take off the Markdown fence around it";
    if (isalpha((unsigned char)at[*at == '-']))
        return "a word other than true, false or null needs quotes, and a number must be finite";
    if (*at == '\\') return "a backslash in a string must be doubled; or write / in paths";
    if (*at == '\'' || strncmp(at, "\xe2\x80", 2) == 0) return "strings take plain double quotes";
    if (follows_comma && (*at == '}' || *at == ']')) {
        *place = before - 1;
        return "no comma may come before a closing bracket";
    }
    return "a comma, colon, quote or bracket is missing or out of place";
}

static bool report_mistake(const json_document *document, const char *place) {
    enum { QUOTED = 24 };
    const char *cause = explain_mistake(document->text.items, &place);
    int length = (int)strcspn(place, "\r\n");
    if (length == 0)
        return file_fail(document->error, document->path, line_at(document, place),
                         "not valid JSON: %s", cause);
    return file_fail(document->error, document->path, line_at(document, place),
                     "not valid JSON at '%.*s': %s", length < QUOTED ? length : QUOTED, place,
                     cause);
}

bool json_open(json_document *document, const char *path, json_quota quota, file_error *error) {
    *document = (json_document){.path = path, .error = error};
    if (!text_read_all(path, (uint64_t)JSON_MAX_FILE_MIB << 20, &document->text, error))
        return false;
    const char *text = document->text.items;
    size_t size = document->text.count;
    if (strspn(text, spaces) == size) return file_fail(error, path, 0, "is empty");
    if (!check_limits(document, quota)) return false;

    const char *stop = text;
    errno = 0;
    document->root = cJSON_ParseWithLengthOpts(text, size + 1, &stop, true);
    if (document->root) return true;
    return errno == ENOMEM ? file_fail_memory(error, path) : report_mistake(document, stop);
}

void json_close(json_document *document) {
    cJSON_Delete(document->root);
    free(document->text.items);
}

/* Walks the tree and the text side by side. NULL if `wanted` is not under `item`. */
static const char *locate(const cJSON *item, const cJSON *wanted, scanner *scan) {
    const char *place = next_value(scan);
    if (!place || item == wanted) return place;
    for (const cJSON *child = item->child; child && *scan->next; child = child->next)
        if ((place = locate(child, wanted, scan))) return place;
    return NULL;
}

bool json_fail(const json_document *document, const cJSON *item, const char *format, ...) {
    char cause[FILE_ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);

    const char *place = locate(document->root, item, &(scanner){document->text.items});
    return file_fail(document->error, document->path, place ? line_at(document, place) : 0, "%s",
                     cause);
}
