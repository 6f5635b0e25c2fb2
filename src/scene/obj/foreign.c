#include "scene/obj/foreign.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* Text has few control characters, though it may be padded with NULs at the end. */
static bool is_binary(const text_block *start) {
    enum { SAMPLE_SIZE = 1024, TEXT_BYTES_PER_CONTROL = 16 };
    size_t size = start->count - 1 < SAMPLE_SIZE ? start->count - 1 : SAMPLE_SIZE;
    size_t unpadded = size, controls = 0;
    while (unpadded > 0 && start->items[unpadded - 1] == '\0') unpadded--;
    for (size_t i = 0; i < unpadded; i++) {
        unsigned char byte = (unsigned char)start->items[i];
        controls += byte < ' ' && !isspace(byte);
    }
    return (size > 0 && unpadded == 0) || controls > 1 + unpadded / TEXT_BYTES_PER_CONTROL;
}

const char *describe_foreign_file(const text_block *start) {
    static const struct {
        const char *signature, *description;
    } kinds[] = {
        {"version https://git-lfs", "a Git LFS pointer (fetch the file with 'git lfs pull')"},
        {"PK\x03\x04", "a zip archive (unpack it first)"},
        {"\x1f\x8b", "compressed with gzip (unpack it first)"},
        {"<!doctype html", "a web page (download the raw file)"},
        {"<html", "a web page (download the raw file)"},
        {"<?xml", "an XML file"},
        {"{\\rtf", "a rich text document (save it as plain text)"},
        {"{", "a JSON file"},
        {"\x89PNG", "a PNG image"},
        {"\xff\xd8\xff", "a JPEG image"},
        {"glTF", "a glTF model"},
        {"Kaydara FBX", "an FBX model"},
        {"BLENDER", "a Blender file"},
        {"solid ", "an STL model"},
        {"ply\n", "a PLY model"},
        {"ply\r", "a PLY model"},
    };
    const char *text = start->items + strspn(start->items, " \t\r\n");
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (strncasecmp(text, kinds[i].signature, strlen(kinds[i].signature)) == 0)
            return kinds[i].description;
    return is_binary(start) ? "a binary file" : NULL;
}

bool starts_like_mtl(const text_block *start) {
    const char *text = start->items;
    while (*(text += strspn(text, " \t\r\n")) == '#') text += strcspn(text, "\r\n");
    return strncasecmp(text, "newmtl", strlen("newmtl")) == 0;
}
