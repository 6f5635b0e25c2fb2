/* Nearly every line is a plain v, vt, vn or f, and is parsed where it lies. Any other line, or one
 * where that fails, is first tidied by statement_read and then goes to the same functions. */
#include "scene/model/model.h"
#include "scene/obj/chunk.h"
#include "scene/obj/number.h"
#include "scene/obj/statement.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct texcoord {
    float s, t;
} texcoord;

struct obj_parser {
    LIST(vec3d) positions;
    LIST(oc_vec3) colors; /* up to the last position that has one */
    LIST(texcoord) texcoords;
    LIST(oc_vec3) normals;
    LIST(obj_corner) corners;
    LIST(obj_element) elements;
    LIST(obj_change) changes;
    LIST(char) names;

    obj_chunk *chunk;
    uint32_t line;
    obj_shape shape;
    /* Why the last function returned NULL. No complaint: memory ran out. */
    const char *complaint, *culprit;
};

/* Well inside the range of a float, so that a model can still be moved and scaled. */
static const double largest_number = 1e30;

static const char *complain(obj_parser *parser, const char *culprit, const char *complaint) {
    parser->culprit = culprit;
    parser->complaint = complaint;
    return NULL;
}

static void note_flaw(obj_parser *parser, obj_flaw flaw) {
    obj_note_flaw(parser->chunk, flaw, parser->line);
}

static bool are_usable(const double *numbers, int count) {
    bool usable = true;
    for (int i = 0; i < count; i++) usable &= fabs(numbers[i]) <= largest_number;
    return usable;
}

/* Each function below that takes `at` parses a statement's arguments and returns their end. One
 * that complains has added nothing to the chunk. */

static bool ends_statement(char byte) {
    return byte == '\n' || byte == '\r' || byte == '\0';
}

enum { MAX_NUMBERS = 6 }; /* x y z r g b; any more, such as alpha, are checked and left */

static inline const char *parse_floats(obj_parser *parser, const char *at,
                                       double numbers[MAX_NUMBERS + 1], int *count) {
    int found = 0;
    for (at = skip_blanks(at); !ends_statement(*at); at = skip_blanks(at)) {
        const char *word = at;
        at = read_number(word, &numbers[found]);
        if (!at) return complain(parser, word, "is not a number");
        found += found < MAX_NUMBERS;
    }
    *count = found;
    return at;
}

/* Gives the positions that have no colour yet the mark for none. */
static bool pad_colors(obj_parser *parser) {
    while (parser->colors.count < parser->positions.count)
        if (!LIST_PUSH(parser->colors, ((oc_vec3){NAN}))) return false;
    return true;
}

static bool add_color(obj_parser *parser, const double rgb[3]) {
    if (!are_usable(rgb, 3)) return true;
    for (int c = 0; c < 3; c++)
        if (rgb[c] > parser->chunk->brightest) parser->chunk->brightest = (float)rgb[c];
    return pad_colors(parser) && LIST_PUSH(parser->colors, ((oc_vec3){rgb[0], rgb[1], rgb[2]}));
}

/* A fourth number alone is a weight, which only free-form surfaces use. */
static const char *parse_position(obj_parser *parser, const char *at) {
    double numbers[MAX_NUMBERS + 1];
    int count = 0;
    if (!(at = parse_floats(parser, at, numbers, &count))) return NULL;
    if (count < 3) return complain(parser, "v", "needs three coordinates");
    if (count == MAX_NUMBERS && !add_color(parser, numbers + 3)) return NULL;

    vec3d position = {numbers[0], numbers[1], numbers[2]};
    if (!are_usable(numbers, 3)) {
        position.x = NAN;
        note_flaw(parser, OBJ_BAD_POSITION);
    }
    return LIST_PUSH(parser->positions, position) ? at : NULL;
}

static const char *parse_texcoord(obj_parser *parser, const char *at) {
    double numbers[MAX_NUMBERS + 1];
    int count = 0;
    numbers[1] = 0;
    if (!(at = parse_floats(parser, at, numbers, &count))) return NULL;
    texcoord place = {0, 0};
    if (count > 0 && are_usable(numbers, 2))
        place = (texcoord){(float)numbers[0], (float)numbers[1]};
    else
        note_flaw(parser, OBJ_BAD_TEXCOORD);
    return LIST_PUSH(parser->texcoords, place) ? at : NULL;
}

static const char *parse_normal(obj_parser *parser, const char *at) {
    double numbers[MAX_NUMBERS + 1];
    int count = 0;
    if (!(at = parse_floats(parser, at, numbers, &count))) return NULL;
    vec3d given = count < 3 ? (vec3d){0} : (vec3d){numbers[0], numbers[1], numbers[2]};
    double square = vec3d_dot(given, given);
    oc_vec3 normal = {NAN};
    if (square > 0.5 && square < 2)
        normal = vec3d_narrow(given);
    else if (isnormal(square))
        normal = vec3d_narrow(vec3d_unit(given));
    else
        note_flaw(parser, OBJ_BAD_NORMAL);
    return LIST_PUSH(parser->normals, normal) ? at : NULL;
}

/* An empty field and 0 both give OBJ_NO_INDEX. `listed` is the chunk's count of what it names. */
static inline const char *parse_index(const char *at, size_t listed, uint32_t *index) {
    enum { MAX_DIGITS = 18 };
    uint64_t value = 0;
    const char *end = read_digits(at, &value);
    bool negative = false;
    if (end == at && (*at == '-' || *at == '+')) {
        negative = *at++ == '-';
        end = read_digits(at, &value);
        if (end == at) return NULL;
    }
    if (value > OBJ_MAX_INDEX || end - at > MAX_DIGITS) value = OBJ_MAX_INDEX;
    *index = (uint32_t)(negative && value ? OBJ_RELATIVE + listed - value : value - 1);
    return end;
}

/* v, v/vt, v//vn or v/vt/vn */
static inline const char *parse_corner(obj_parser *parser, const char *word, obj_corner *corner) {
    *corner = (obj_corner){{OBJ_NO_INDEX, OBJ_NO_INDEX, OBJ_NO_INDEX}};
    const char *at = parse_index(word, parser->positions.count, &corner->index[OBJ_POSITIONS]);
    if (at && *at == '/')
        at = parse_index(at + 1, parser->texcoords.count, &corner->index[OBJ_TEXCOORDS]);
    if (at && *at == '/')
        at = parse_index(at + 1, parser->normals.count, &corner->index[OBJ_NORMALS]);
    if (!at || at == word || !ends_word(*at))
        return complain(parser, word, "is not a corner such as 7, 7/2, 7//4 or 7/2/4");
    if (corner->index[OBJ_POSITIONS] == OBJ_NO_INDEX)
        return complain(parser, word, "names no vertex: they are numbered from 1");
    return at;
}

/* Leaves `count` corners just past the end of the parser's list. Stops once past `most`. */
static inline const char *parse_corners(obj_parser *parser, const char *at, size_t most,
                                        size_t *count) {
    size_t found = 0;
    for (at = skip_blanks(at); !ends_statement(*at) && found <= most; at = skip_blanks(at)) {
        if (!LIST_RESERVE(parser->corners, found + 1)) return NULL;
        at = parse_corner(parser, at, &parser->corners.items[parser->corners.count + found++]);
        if (!at) return NULL;
    }
    *count = found;
    return at;
}

static bool add_change(obj_parser *parser, obj_change_kind kind, int32_t value) {
    obj_change change = {
        kind,        value, parser->elements.count, parser->corners.count, parser->positions.count,
        parser->line};
    return LIST_PUSH(parser->changes, change);
}

/* Takes its corners from just past the end of the list. */
static inline bool add_element(obj_parser *parser, obj_shape shape, size_t corner_count) {
    if (shape != parser->shape && !add_change(parser, OBJ_CHANGE_SHAPE, shape)) return false;
    parser->shape = shape;
    parser->corners.count += corner_count;
    return LIST_PUSH(parser->elements, ((obj_element){corner_count, .line = parser->line}));
}

static const char *parse_face(obj_parser *parser, const char *at) {
    _Static_assert(MODEL_MAX_FACE_CORNERS == 100000, "the complaint below states the limit");
    size_t count = 0;
    if (!(at = parse_corners(parser, at, MODEL_MAX_FACE_CORNERS, &count))) return NULL;
    if (count > MODEL_MAX_FACE_CORNERS)
        return complain(parser, "f", "has more corners than the limit of 100000");
    if (count >= 3) return add_element(parser, OBJ_FACES, count) ? at : NULL;
    note_flaw(parser, OBJ_SHORT_ELEMENT);
    return at;
}

static const char *parse_polyline(obj_parser *parser, const char *at) {
    size_t count = 0;
    if (!(at = parse_corners(parser, at, SIZE_MAX, &count))) return NULL;
    if (count < 2) {
        note_flaw(parser, OBJ_SHORT_ELEMENT);
        return at;
    }
    /* a b c d becomes a b, b c, c d. */
    size_t doubled = 2 * (count - 1);
    if (!LIST_RESERVE(parser->corners, doubled)) return NULL;
    obj_corner *corners = parser->corners.items + parser->corners.count;
    for (size_t i = doubled - 1; i > 0; i--) corners[i] = corners[(i + 1) / 2];
    for (size_t i = 1; i < count; i++)
        if (!add_element(parser, OBJ_SEGMENTS, 2)) return NULL;
    return at;
}

static const char *parse_points(obj_parser *parser, const char *at) {
    size_t count = 0;
    if (!(at = parse_corners(parser, at, SIZE_MAX, &count))) return NULL;
    for (size_t i = 0; i < count; i++)
        if (!add_element(parser, OBJ_POINTS, 1)) return NULL;
    return at;
}

/* "off" is group 0, and so is a word that is not understood. */
static const char *parse_smoothing(obj_parser *parser, const char *at) {
    uint64_t group = strncasecmp(at, "on", 2) == 0;
    read_digits(at, &group);
    return add_change(parser, OBJ_CHANGE_SMOOTHING, (int32_t)(group % INT32_MAX)) ? at : NULL;
}

static bool add_name(obj_parser *parser, obj_change_kind kind, const char *name) {
    size_t size = strlen(name) + 1;
    if (!LIST_RESERVE(parser->names, size)) return false;
    memcpy(parser->names.items + parser->names.count, name, size);
    parser->names.count += size;
    return add_change(parser, kind, (int32_t)(parser->names.count - size));
}

static void note_unsupported(obj_parser *parser, const statement *line) {
    static const char *const free_form[] = {
        "vp",   "cstype", "deg", "bmat", "step", "curv",  "curv2", "surf", "parm", "trim",
        "hole", "scrv",   "sp",  "end",  "con",  "ctech", "stech", "mg",   NULL};
    bool is_free_form = statement_is_among(line, free_form);
    obj_chunk *chunk = parser->chunk;
    if (!is_free_form && !chunk->unknown_keyword[0])
        snprintf(chunk->unknown_keyword, OBJ_QUOTE_SIZE, "%.*s", quoted_length(line->keyword),
                 line->keyword);
    note_flaw(parser, is_free_form ? OBJ_FREE_FORM : OBJ_UNKNOWN_STATEMENT);
}

/* Among numbers any # starts a comment, but for that of Windows' 1.#IND. */
static void drop_comment(char *arguments) {
    for (char *mark = arguments; (mark = strchr(mark, '#')); mark++) {
        bool after_point = mark > arguments && (mark[-1] == '.' || mark[-1] == ',');
        if (after_point && mark[1] >= 'A' && mark[1] <= 'Z') continue;
        *mark = '\0';
        return;
    }
}

static bool parse_statement(obj_parser *parser, const statement *line) {
    static const struct {
        const char *keyword;
        const char *(*parse)(obj_parser *, const char *); /* NULL: the argument is a name */
        obj_change_kind change;
    } known[] = {
        {"usemtl", NULL, OBJ_CHANGE_MATERIAL},
        {"s", parse_smoothing},
        {"g", NULL, OBJ_CHANGE_GROUP},
        {"o", NULL, OBJ_CHANGE_OBJECT},
        {"l", parse_polyline},
        {"p", parse_points},
        {"v", parse_position},
        {"vt", parse_texcoord},
        {"vn", parse_normal},
        {"f", parse_face},
        {"fo", parse_face}, /* an old spelling */
        {"mtllib", NULL, OBJ_CHANGE_LIBRARY},
    };
    if (!line->keyword[0]) return true;
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        if (strcmp(line->keyword, known[i].keyword) != 0) continue;
        if (!known[i].parse) return add_name(parser, known[i].change, line->arguments);
        drop_comment(line->arguments);
        return known[i].parse(parser, line->arguments) != NULL;
    }
    note_unsupported(parser, line);
    return true;
}

/* Returns the start of the next line. A line that is not plain gets a complaint. */
static const char *parse_plain_line(obj_parser *parser, const char *at) {
    if (at[0] == 'f' && is_blank(at[1]))
        at = parse_face(parser, at + 2);
    else if (at[0] == 'v' && is_blank(at[1]))
        at = parse_position(parser, at + 2);
    else if (at[0] == 'v' && at[1] == 't' && is_blank(at[2]))
        at = parse_texcoord(parser, at + 3);
    else if (at[0] == 'v' && at[1] == 'n' && is_blank(at[2]))
        at = parse_normal(parser, at + 3);
    else
        return complain(parser, at, "is not plain");
    if (!at) return NULL;
    return *at == '\n' ? at + 1 : at + line_end_length(at);
}

static bool parse_lines(obj_parser *parser, text_block *text) {
    char *at = text->items, *end = at + text->count;
    /* To the functions above a NUL ends a string, so none may be left in the text. */
    for (char *nul = at; (nul = memchr(nul, '\0', (size_t)(end - nul)));) *nul = ' ';

    while (at < end) {
        const char *next = parse_plain_line(parser, at);
        if (next) {
            at += next - at;
            parser->line++;
            continue;
        }
        if (!parser->complaint) return false;
        parser->complaint = NULL;
        statement line = statement_read(&at, end);
        if (!parse_statement(parser, &line)) return false;
        parser->line += line.line_count;
    }
    return true;
}

#define KEEP(memory, list) pool_copy(memory, (list).items, (list).count * sizeof *(list).items)

static bool keep_lists(obj_parser *parser, pool *memory, obj_lists *lists) {
    *lists = (obj_lists){
        .counts = {parser->positions.count, parser->texcoords.count, parser->normals.count},
        .positions = KEEP(memory, parser->positions),
        .texcoords = KEEP(memory, parser->texcoords),
        .normals = KEEP(memory, parser->normals)};
    if (!lists->positions || !lists->texcoords || !lists->normals) return false;
    if (parser->colors.count == 0) return true;
    return pad_colors(parser) && (lists->colors = KEEP(memory, parser->colors));
}

static bool keep_elements(const obj_parser *parser, pool *memory, obj_chunk *chunk) {
    chunk->corners = KEEP(memory, parser->corners);
    chunk->elements = KEEP(memory, parser->elements);
    chunk->changes = KEEP(memory, parser->changes);
    chunk->names = KEEP(memory, parser->names);
    chunk->corner_count = (uint32_t)parser->corners.count;
    chunk->element_count = (uint32_t)parser->elements.count;
    chunk->change_count = (uint32_t)parser->changes.count;
    chunk->line_count = parser->line;
    return chunk->corners && chunk->elements && chunk->changes && chunk->names;
}

bool obj_parse(obj_parser *parser, text_block *text, pool *list_memory, pool *memory,
               obj_chunk *chunk) {
    parser->positions.count = parser->colors.count = parser->texcoords.count = 0;
    parser->normals.count = parser->corners.count = parser->elements.count = 0;
    parser->changes.count = parser->names.count = 0;
    parser->chunk = chunk;
    parser->line = 0;
    parser->complaint = NULL;
    parser->shape = OBJ_SHAPE_COUNT; /* so that the first element states its own */
    if (parse_lines(parser, text))
        return keep_lists(parser, list_memory, &chunk->lists) &&
               keep_elements(parser, memory, chunk);

    const char *culprit = parser->culprit;
    if (parser->complaint)
        snprintf(chunk->fault, sizeof chunk->fault, "'%.*s' %s", quoted_length(culprit), culprit,
                 parser->complaint);
    chunk->fault_line = parser->line;
    return false;
}

obj_parser *obj_parser_create(void) {
    return calloc(1, sizeof(obj_parser));
}

void obj_parser_destroy(obj_parser *parser) {
    if (!parser) return;
    free(parser->positions.items);
    free(parser->colors.items);
    free(parser->texcoords.items);
    free(parser->normals.items);
    free(parser->corners.items);
    free(parser->elements.items);
    free(parser->changes.items);
    free(parser->names.items);
    free(parser);
}
