/* A block of an OBJ file, parsed without knowing what came before it. */
#ifndef SCENE_OBJ_CHUNK_H
#define SCENE_OBJ_CHUNK_H

#include "scene/io/text_reader.h"
#include "scene/support/pool.h"
#include "scene/vec3d.h"

/* What v, vt and vn statements list, in the order that a corner names them. */
typedef enum obj_list { OBJ_POSITIONS, OBJ_TEXCOORDS, OBJ_NORMALS, OBJ_LIST_COUNT } obj_list;

#define OBJ_NO_INDEX UINT32_MAX
/* A negative index is kept as OBJ_RELATIVE plus its distance from the start of the chunk's own
 * list, which may be negative. */
#define OBJ_RELATIVE 0xc0000000U
#define OBJ_MAX_INDEX 999999999U

typedef struct obj_corner {
    uint32_t index[OBJ_LIST_COUNT]; /* from 0 */
} obj_corner;

/* A point, one segment of a line, or a face: it has one corner, two, or more. */
typedef struct obj_element {
    uint32_t corner_count : 31;
    uint32_t dropped : 1;
    uint32_t line; /* from 0 at the start of the chunk */
} obj_element;

typedef enum obj_shape { OBJ_FACES, OBJ_SEGMENTS, OBJ_POINTS, OBJ_SHAPE_COUNT } obj_shape;

enum { OBJ_SMOOTHING_OFF = 0, OBJ_SMOOTHING_UNSTATED = -1 };

typedef enum obj_change_kind {
    OBJ_CHANGE_SHAPE,
    OBJ_CHANGE_SMOOTHING,
    /* The values of these are places in the chunk's `names`. */
    OBJ_CHANGE_MATERIAL,
    OBJ_CHANGE_OBJECT,
    OBJ_CHANGE_GROUP,
    OBJ_CHANGE_LIBRARY
} obj_change_kind;

/* Something that holds for the elements from here on. */
typedef struct obj_change {
    obj_change_kind kind;
    int32_t value;
    uint32_t element, corner, position, line; /* how many of each came before it in the chunk */
} obj_change;

/* What is wrong with a file, but does not stop it from being drawn. */
typedef enum obj_flaw {
    OBJ_BAD_POSITION,
    OBJ_BAD_TEXCOORD,
    OBJ_BAD_NORMAL,
    OBJ_SHORT_ELEMENT,
    OBJ_DROPPED_ELEMENT,
    OBJ_MISSING_TEXCOORD,
    OBJ_MISSING_NORMAL,
    OBJ_FREE_FORM,
    OBJ_UNKNOWN_STATEMENT,
    OBJ_FLAW_COUNT
} obj_flaw;

typedef struct obj_tally {
    size_t count;
    uint32_t first_line;
} obj_tally;

/* NaN for x marks a position or normal that cannot be used, and a colour that was not given. */
typedef struct obj_lists {
    size_t counts[OBJ_LIST_COUNT];
    vec3d *positions;
    oc_vec3 *colors; /* one a position; NULL if none has a colour */
    float (*texcoords)[2];
    oc_vec3 *normals;
} obj_lists;

enum { OBJ_QUOTE_SIZE = 48, OBJ_FAULT_SIZE = 128 };

typedef struct obj_chunk {
    obj_lists lists;
    float brightest; /* of the colours' channels */
    obj_corner *corners;
    obj_element *elements;
    obj_change *changes;
    char *names;
    uint32_t corner_count, element_count, change_count, line_count;

    obj_tally flaws[OBJ_FLAW_COUNT];
    char unknown_keyword[OBJ_QUOTE_SIZE]; /* the first */
    char fault[OBJ_FAULT_SIZE];           /* why the file must be refused, if it must */
    uint32_t fault_line;

    /* What the chunks before this one hold. */
    size_t lines_before, counts_before[OBJ_LIST_COUNT];
} obj_chunk;

static inline void obj_note_flaw(obj_chunk *chunk, obj_flaw flaw, uint32_t line) {
    if (chunk->flaws[flaw].count++ == 0) chunk->flaws[flaw].first_line = line;
}

/* Memory that one thread reuses from block to block. */
typedef struct obj_parser obj_parser;

obj_parser *obj_parser_create(void);
/* Takes NULL. */
void obj_parser_destroy(obj_parser *parser);

/* Fills a zeroed chunk, with its lists in `list_memory` and the rest in `memory`. The text is
 * changed. False, unless the chunk has a fault, means that memory ran out. */
bool obj_parse(obj_parser *parser, text_block *text, pool *list_memory, pool *memory,
               obj_chunk *chunk);

#endif
