/* usage: fuzz_NAME FOLDER
 *
 * Stands in for libFuzzer in an ordinary build, which makes a test of every fuzz target: it runs
 * the seeds and past findings kept in FOLDER, and some random bytes. */
#include "fuzz.h"
#include "support/seeded.h"
#include "support/unit.h"

#include <dirent.h>
#include <limits.h>
#include <sys/stat.h>

enum { RANDOM_INPUTS = 100, MAX_RANDOM_SIZE = 2048 };

static const char *corpus;

static void replay(const char *path) {
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    if (!S_ISREG(status.st_mode)) return;
    print_message("%s\n", path);

    size_t size = status.st_size;
    uint8_t *data = malloc(size ? size : 1);
    FILE *file = fopen(path, "rb");
    assert_true(data && file);
    assert_int_equal(fread(data, 1, size, file), size);
    fclose(file);
    assert_int_equal(LLVMFuzzerTestOneInput(data, size), 0);
    free(data);
}

static void kept_inputs_are_survived(void **state) {
    (void)state;
    DIR *folder = opendir(corpus);
    assert_non_null(folder);
    for (const struct dirent *entry; (entry = readdir(folder));) {
        char path[PATH_MAX];
        assert_in_range(snprintf(path, sizeof path, "%s/%s", corpus, entry->d_name), 1,
                        sizeof path - 1);
        replay(path);
    }
    closedir(folder);
}

static void random_inputs_are_survived(void **state) {
    (void)state;
    seeded random = {1};
    for (int i = 0; i < RANDOM_INPUTS; i++) {
        size_t size = seeded_int(&random, 1, MAX_RANDOM_SIZE);
        uint8_t *data = malloc(size);
        assert_non_null(data);
        for (size_t k = 0; k < size; k++) data[k] = (uint8_t)seeded_bits(&random);
        assert_int_equal(LLVMFuzzerTestOneInput(data, size), 0);
        free(data);
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    corpus = argv[1];
    const struct CMUnitTest tests[] = {cmocka_unit_test(kept_inputs_are_survived),
                                       cmocka_unit_test(random_inputs_are_survived)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
