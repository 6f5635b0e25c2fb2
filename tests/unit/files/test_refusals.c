/* Files that cannot be used, limits, and files that change while they are read. */
#include "checks.h"
#include "support/seeded.h"
#include <fcntl.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

static void write_repeated(const char *name, const char *start, const char *before_number,
                           const char *after_number, int count) {
    FILE *file = fopen(name, "w");
    fputs(start, file);
    for (int i = 0; i < count; i++) fprintf(file, "%s%d%s", before_number, i + 1, after_number);
    assert_int_equal(fclose(file), 0);
}

static void a_mistake_is_named_with_its_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {SQUARE_CORNERS "f 1 2 5\n", "m.obj:5: there is no vertex 5: the file has 4"},
        {SQUARE_CORNERS "l 1 -5\n", "m.obj:5: a negative index reaches before the first vertex"},
        {SQUARE_CORNERS "f 0 1 2\n", "m.obj:5: '0' names no vertex"},
        {SQUARE_CORNERS "f 1 2 4294967299\n", "m.obj:5: there is no vertex"},
        {SQUARE_CORNERS "f 1 2 18446744073709551619\n", "m.obj:5: there is no vertex"},
        {SQUARE_CORNERS "f 1 2 -4294967297\n", "m.obj:5: a negative index"},
        {SQUARE_CORNERS "\nf 1 2 3.5\n", "m.obj:6: '3.5' is not a corner"},
        {SQUARE_CORNERS "f 1/1/1/1 2 3\n", "m.obj:5: '1/1/1/1' is not a corner"},
        {"v 0 0 0\nv 1 two 3\n", "m.obj:2: 'two' is not a number"},
        {"v 0 0 0\nv 1 0.", "m.obj:2: 'v' needs three coordinates"},
        {"v nan 0 0\n", "m.obj: has nothing to draw"},
        {"# only this\n", "m.obj: has no vertices"},
        {"", "m.obj: is empty"},
        {"\ufeff", "m.obj: is empty"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_refused(scratch_write_text("m.obj", cases[i][0]), cases[i][1]);
}

static void another_kind_of_file_is_named(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"version https://git-lfs.github.com/spec/v1\nsize 1\n", "git lfs pull"},
        {"\n\n<!DOCTYPE html>\nv 0 0 0\n", "a web page"},
        {"# made by hand\r\n\r\nnewmtl a\r\nKd 1 0 0\r\n", "is an MTL file"},
        {"PK\x03\x04", "a zip archive"},
        {"ply\r\nformat ascii 1.0\r\n", "a PLY model"},
        {"\x64\x86\x05\x01\x02\x03\x04.text", "a binary file"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_refused(scratch_write_text("m.obj", cases[i][0]), cases[i][1]);

    assert_int_equal(mkfifo("pipe.obj", 0600), 0);
    assert_refused("pipe.obj", "pipe.obj: is not a regular file");
    assert_refused(".", "is a folder");
    assert_refused("gone\n.obj", "gone\\x0a.obj: No such file");
}

static void a_file_or_line_past_its_limit_is_refused(void **state) {
    (void)state;
    /* The files are sparse. */
    assert_int_equal(
        truncate(scratch_write_text("m.obj", "v"), ((off_t)MODEL_MAX_FILE_MIB << 20) + 1), 0);
    assert_refused("m.obj", "is larger than the limit of 16384 MiB");
    assert_int_equal(truncate(scratch_write_text("m.obj", "v 0 0 0"), 4000000000), 0);
    assert_refused("m.obj", "a line is longer than the limit of 32 MiB");

    assert_int_equal(truncate(scratch_write_text("m.mtl", ""), 1 << 30), 0);
    assert_warning(load_obj(PAINTED_FACE "mtllib m.mtl\n"), "m.mtl: is larger than the limit");
}

static void a_face_has_up_to_its_limit_of_corners(void **state) {
    (void)state;
    write_repeated("m.obj", "", "v 0 0 ", "\n", MODEL_MAX_FACE_CORNERS + 1);
    FILE *file = fopen("m.obj", "a");
    fputs("f", file);
    for (int i = 1; i <= MODEL_MAX_FACE_CORNERS; i++) fprintf(file, " %d", i);
    fflush(file);
    assert_int_equal(load_file("m.obj")->triangle_count, MODEL_MAX_FACE_CORNERS - 2);
    fputs(" -1", file);
    fclose(file);
    assert_refused("m.obj", "m.obj:100002: 'f' has more corners than the limit of 100000");
}

static void materials_parts_and_warnings_are_bounded(void **state) {
    (void)state;
    write_repeated("a.obj", SQUARE_CORNERS, "usemtl ", "\np 1\n", MODEL_MAX_MATERIALS + 1);
    assert_refused("a.obj", "more materials than the limit");

    write_repeated("b.obj", SQUARE_CORNERS, "usemtl ", "\np 1\n", 2 * MODEL_MAX_WARNINGS);
    const model *loaded = load_file("b.obj");
    assert_int_equal(loaded->warning_count, MODEL_MAX_WARNINGS);
    assert_contains(loaded->warnings[MODEL_MAX_WARNINGS - 1], "further warnings are left out");

    write_repeated("c.obj", SQUARE_CORNERS, "g ", "\np 1\n", MODEL_MAX_PARTS + 5);
    loaded = load_file("c.obj");
    assert_int_equal(loaded->part_count, MODEL_MAX_PARTS);
    assert_int_equal(loaded->point_count, MODEL_MAX_PARTS + 5);
    assert_warning(loaded, "joined into one part");
}

enum { CLOUD_POINTS = 100000 };

static void a_load_reports_progress_and_can_be_cancelled(void **state) {
    (void)state;
    write_repeated("m.obj", "", "v 0 0 ", "\n", CLOUD_POINTS);
    model_progress progress = {0};
    file_error error;
    model_destroy(model_load("m.obj", &progress, &error));
    assert_int_equal(progress.permille, 1000);
    assert_null(model_load("m.obj", &(model_progress){.cancel = true}, &error));
    assert_contains(error.text, "cancelled");
}

static void a_file_that_shrinks_is_refused(void **state) {
    (void)state;
    input_file file;
    file_error error;
    char bytes[sizeof SQUARE_CORNERS];
    assert_true(input_open(&file, scratch_write_text("m.obj", SQUARE_CORNERS), UINT32_MAX, &error));
    assert_int_equal(truncate("m.obj", 5), 0);
    assert_false(input_read(&file, 0, bytes, file.size, &error));
    assert_contains(error.text, "shrank while it was being read");
    input_close(&file);
}

typedef struct rewriter {
    const char *text;
    size_t size;
    atomic_bool stop;
} rewriter;

/* As an exporter does, over and over. */
static void *rewrite(void *argument) {
    rewriter *work = argument;
    seeded random = {1};
    int file = open("m.obj", O_WRONLY);
    while (!work->stop) {
        size_t kept = seeded_int(&random, 1, (int)work->size - 1);
        if (ftruncate(file, (off_t)kept) != 0 ||
            pwrite(file, work->text + kept, work->size - kept, (off_t)kept) < 0)
            abort();
        usleep(seeded_int(&random, 0, 2000));
    }
    close(file);
    return NULL;
}

static void a_file_that_keeps_changing_loads_or_is_refused(void **state) {
    (void)state;
    write_repeated("m.obj", "", "v 0 0 ", "\n", CLOUD_POINTS);
    rewriter work = {0};
    char *text = read_bytes("m.obj", &work.size);
    work.text = text;
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, rewrite, &work), 0);
    int sound = 0, rounds = 40;
    for (int i = 0; i < rounds; i++) {
        file_error error;
        model *loaded = model_load("m.obj", NULL, &error);
        sound +=
            loaded ? loaded->point_count <= CLOUD_POINTS : strncmp(error.text, "m.obj:", 6) == 0;
        model_destroy(loaded);
    }
    work.stop = true;
    pthread_join(thread, NULL);
    free(text);
    assert_int_equal(sound, rounds);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(a_mistake_is_named_with_its_line),
        FILE_TEST(another_kind_of_file_is_named),
        FILE_TEST(a_file_or_line_past_its_limit_is_refused),
        FILE_TEST(a_face_has_up_to_its_limit_of_corners),
        FILE_TEST(materials_parts_and_warnings_are_bounded),
        FILE_TEST(a_load_reports_progress_and_can_be_cancelled),
        FILE_TEST(a_file_that_shrinks_is_refused),
        FILE_TEST(a_file_that_keeps_changing_loads_or_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
