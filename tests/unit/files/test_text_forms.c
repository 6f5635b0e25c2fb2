/* However a model and its materials are saved, they give what the clean files give. */
#include "checks.h"
#include "support/seeded.h"
#include <ctype.h>
#include <iconv.h>

static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
static const char *const line_ends[] = {"\n", "\r\n", "\r", "\r\r\n", "\u2028"};
static const char *const blanks[] = {" ", "\t", "   ", " \t ", "\u00a0", "\u3000", "\f"};
static const char *const tails[] = {"", " ", "\t", " # a note", " # C:\\models\\"};

typedef struct text_form {
    const char *encoding, *line_end, *blank, *indent, *tail;
    bool marked, commas, capitals, wraps, unterminated;
} text_form;

#define PICK(random, array) (array)[seeded_int(random, 0, COUNT(array) - 1)]

static text_form random_form(seeded *random) {
    text_form form;
    form.encoding = PICK(random, encodings);
    form.line_end = PICK(random, line_ends);
    form.blank = PICK(random, blanks);
    form.indent = seeded_one_in(random, 2) ? "" : PICK(random, blanks);
    form.tail = PICK(random, tails);
    form.commas = seeded_one_in(random, 2);
    form.capitals = seeded_one_in(random, 2);
    form.wraps = seeded_one_in(random, 2);
    form.unterminated = seeded_one_in(random, 2);
    /* Without a mark, a wide encoding is known by starting with ASCII. */
    form.marked = seeded_one_in(random, 2) || (unsigned char)form.indent[0] >= 0x80;
    return form;
}

static void respell_line(FILE *out, const char *line, const text_form *form) {
    fputs(form->indent, out);
    bool in_keyword = true;
    for (const char *at = line; *at != '\n'; at++) {
        in_keyword &= *at != ' ';
        if (*at == ' ' && form->wraps)
            fprintf(out, "%s\\%s", form->blank, form->line_end);
        else if (*at == ' ')
            fputs(form->blank, out);
        else if (*at == '.' && form->commas && isdigit((unsigned char)at[1]))
            fputc(',', out);
        else
            fputc(in_keyword && form->capitals ? toupper(*at) : *at, out);
    }
    fputs(form->tail, out);
}

static void save_encoded(const char *name, char *text, const char *encoding) {
    size_t left = strlen(text), size = 4 * left + 1, room = size;
    char *encoded = malloc(size), *end = encoded;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &text, &left, &end, &room), 0);
    iconv_close(converter);
    scratch_write(name, encoded, size - room);
    free(encoded);
}

static void save_in_form(const char *name, const char *clean, const text_form *form) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (form->marked) fputs("\ufeff", out);
    for (const char *line = clean; *line;) {
        respell_line(out, line, form);
        line = strchr(line, '\n') + 1;
        if (*line || !form->unterminated) fputs(form->line_end, out);
    }
    fclose(out);
    save_encoded(name, text, form->encoding);
    free(text);
}

static model *load_clean(const char *text) {
    file_error error;
    model *clean = model_load(scratch_write_text("clean.obj", text), NULL, &error);
    assert_non_null(clean);
    return clean;
}

static void every_form_gives_the_same_model(void **state) {
    (void)state;
    static const char obj[] = "mtllib m.mtl\no W\u00fcrfel\U0001f3b2\n"
                              "v 0 0 0.25\nv 1000.5 0 0\nv 1.5 1.25 -5e-1\nv 0 1 0\n"
                              "vt 0.125 0\nvt 1 0.5\nvn 0 0.6 0.8\n"
                              "usemtl caf\u00e9 noir\ns 1\nf 1/1/1 2/2/1 3/2 -1/1\nl 1 2 3\np 4\n";
    static const char mtl[] = "newmtl caf\u00e9 noir\nKd 0.75 0.25 0.5\nKs 0.5 0.5 0.5\nNs 96.5\n"
                              "d 0.75\nmap_Kd -s 2.5 3 t\u00e9.png\n";
    write_texel("t\u00e9.png", (texel){1, 2, 3, 255});
    scratch_write_text("m.mtl", mtl);
    model *clean = load_clean(obj);
    assert_xyz(clean->high, 1000.5, 1.25, 0.25);
    assert_xyz(clean->materials[0].terms.diffuse, 0.75, 0.25, 0.5);

    seeded random = {1};
    for (int i = 0; i < 400; i++) {
        text_form form = random_form(&random);
        save_in_form("m.obj", obj, &form);
        form = random_form(&random);
        save_in_form("m.mtl", mtl, &form);
        const model *loaded = load_file("m.obj");
        assert_warning(loaded, NULL);
        assert_same_geometry(loaded, clean);
        assert_string_equal(loaded->parts[0].name, "W\u00fcrfel\U0001f3b2");
        const model_material *got = loaded->materials, *wanted = clean->materials;
        assert_memory_equal(&got->terms, &wanted->terms, sizeof got->terms);
        assert_memory_equal(got->textures[0].matrix, wanted->textures[0].matrix, sizeof(oc_mat4));
    }
    model_destroy(clean);
}

static void a_code_page_matches_utf8(void **state) {
    (void)state;
    write_texel("m\u00e5l.png", (texel){1, 2, 3, 255});
    scratch_write_text("m.mtl", "newmtl caf\xe9\nKd\xa0"
                                "1 0 0\nmap_Kd m\xe5l.png\n");
    const model *loaded = load_obj("mtllib m.mtl\ng \x80\n" SQUARE_CORNERS
                                   "vt 0 0\nusemtl caf\u00e9\nf 1/1 2/1 3/1\n");
    assert_warning(loaded, NULL);
    assert_xyz(loaded->materials[0].terms.diffuse, 1, 0, 0);
    assert_string_equal(loaded->materials[0].name, "caf\u00e9");
    assert_string_equal(loaded->parts[0].name, "\u20ac");
}

static void what_tools_leave_behind_is_harmless(void **state) {
    (void)state;
    static const char text[] = SQUARE_CORNERS "f 1 2 3#tight\n\ufefff 1 3 4\n\x1a\n\0\0\0\0";
    const model *loaded = load_file(scratch_write("m.obj", text, sizeof text));
    assert_warning(loaded, NULL);
    assert_int_equal(loaded->triangle_count, 2);
}

static void names_stay_text(void **state) {
    (void)state;
    const model *loaded = load_obj(SQUARE_CORNERS "g \x1b[2J\u202e%s\nusemtl \x1b]0;\a\nf 1 2 3\n");
    assert_string_equal(loaded->parts[0].name, "\\x1b[2J\\u202e%s");
    assert_warning(loaded, "'\\x1b]0;\\x07'");
}

enum { STRIP_QUADS = 6000, STRIP_LINES = 2 + 5 * STRIP_QUADS };

/* Long enough to be read in several blocks, with state and indices that reach across them. */
static char *long_strip(const char *last_line) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    fputs("v 0 0 0\nv 0 1 0\n", out);
    for (int i = 1; i <= STRIP_QUADS; i++)
        fprintf(
            out,
            "v %d.5 0 0.%d\nv %d.5 1 0\ng \U0001f3b2\U0001f3b2\U0001f3b2%d\ns %d\nf -4 %d -1 -3\n",
            i, i % 7, i, i / 1000, i / 700, 2 * i + 1);
    fputs(last_line, out);
    fclose(out);
    return text;
}

static void blocks_and_threads_leave_no_trace(void **state) {
    (void)state;
    char *text = long_strip("");
    setenv("OUTCODE_THREADS", "1", true);
    model *clean = load_clean(text);
    assert_int_equal(clean->triangle_count, 2 * STRIP_QUADS);
    assert_int_equal(clean->part_count, 7);

    setenv("OUTCODE_THREADS", "5", true);
    seeded random = {2};
    for (int i = 0; i < 24; i++) {
        text_form form = random_form(&random);
        save_in_form("m.obj", text, &form);
        const model *loaded = load_file("m.obj");
        assert_warning(loaded, NULL);
        assert_same_geometry(loaded, clean);
    }
    model_destroy(clean);
    free(text);
}

static void lines_are_counted_across_blocks(void **state) {
    (void)state;
    char *text = long_strip("f 1 2 x\n"), wanted[64];
    snprintf(wanted, sizeof wanted, "m.obj:%d: 'x'", STRIP_LINES + 1);
    seeded random = {3};
    for (int i = 0; i < 12; i++) {
        text_form form = random_form(&random);
        form.wraps = false;
        save_in_form("m.obj", text, &form);
        assert_refused("m.obj", wanted);
    }
    free(text);
    scratch_write_text("m.obj", "v 0 \\\r\n 0 \\\r\n 0\r\nv 1\r\n");
    assert_refused("m.obj", "m.obj:4: ");
}

/* In Shift JIS, U+8868 is the bytes 95 5C. */
static void a_double_byte_name_may_end_like_a_backslash(void **state) {
    (void)state;
    scratch_write_text("m.mtl", "newmtl \x95\\\r\nKd 1 0 0\r\n");
    const model *loaded = load_obj("mtllib m.mtl\n" SQUARE_CORNERS "usemtl \x95\\\r\nf 1 2 3\r\n");
    assert_warning(loaded, NULL);
    assert_int_equal(loaded->triangle_count, 1);
    assert_xyz(loaded->materials[0].terms.diffuse, 1, 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(every_form_gives_the_same_model),
        FILE_TEST(a_code_page_matches_utf8),
        FILE_TEST(what_tools_leave_behind_is_harmless),
        FILE_TEST(names_stay_text),
        FILE_TEST(blocks_and_threads_leave_no_trace),
        FILE_TEST(lines_are_counted_across_blocks),
        FILE_TEST(a_double_byte_name_may_end_like_a_backslash),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
