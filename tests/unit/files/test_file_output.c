/* Whatever goes wrong, a file is the old one or the new one. */
#include "checks.h"
#include "scene/io/output.h"
#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LARGE = 1 << 20 };

static char large[LARGE];

static void assert_holds(const char *path, const char *wanted) {
    char *text = read_bytes(path, NULL);
    assert_string_equal(text, wanted);
    free(text);
}

static int count_entries(void) {
    DIR *folder = opendir(".");
    assert_non_null(folder);
    int count = 0;
    while (readdir(folder)) count++;
    closedir(folder);
    return count - 2;
}

static void a_file_keeps_its_permissions_and_its_links(void **state) {
    (void)state;
    assert_int_equal(chmod(scratch_write_text("real", "the old text"), 0640), 0);
    assert_int_equal(symlink("real", "link"), 0);
    file_error error;
    assert_true(output_write("link", "new", 3, &error));
    assert_holds("real", "new");
    struct stat status;
    assert_true(stat("real", &status) == 0 && (status.st_mode & ACCESSPERMS) == 0640);
    assert_true(lstat("link", &status) == 0 && S_ISLNK(status.st_mode));
    assert_int_equal(count_entries(), 2);
}

static void a_pipe_is_written_in_place(void **state) {
    (void)state;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    file_error error;
    assert_true(output_write("pipe", "new", 3, &error));
    char text[8] = "";
    assert_int_equal(read(reader, text, sizeof text - 1), 3);
    assert_string_equal(text, "new");
    close(reader);
}

static void an_unwritable_path_is_named(void **state) {
    (void)state;
    file_error error;
    assert_false(output_write("gone/out.png", "new", 3, &error));
    assert_string_equal(error.text, "gone/out.png: cannot write: No such file or directory");
    assert_false(output_write(".", "new", 3, &error));
    assert_contains(error.text, "Is a directory");
    assert_int_equal(symlink("loop", "loop"), 0);
    assert_false(output_write("loop", "new", 3, &error));
    assert_int_equal(count_entries(), 1);
}

/* A limit on the size of files fails a write halfway, as a full disk does. */
static void a_write_that_fails_leaves_the_old_file(void **state) {
    (void)state;
    scratch_write_text("out", "old");
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){LARGE / 2, before.rlim_max});
    file_error error;
    bool written = output_write("out", large, LARGE, &error);
    setrlimit(RLIMIT_FSIZE, &before);
    assert_false(written);
    assert_contains(error.text, "out: cannot write");
    assert_holds("out", "old");
    assert_int_equal(count_entries(), 1);
}

static void interrupt_writer(int signal_number, int microseconds) {
    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        file_error error;
        while (output_write("out", large, LARGE, &error)) {
        }
        _exit(EXIT_FAILURE);
    }
    usleep(microseconds);
    kill(child, signal_number);
    int status = 0;
    waitpid(child, &status, 0);
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == signal_number);
}

static void an_interrupt_leaves_one_whole_file(void **state) {
    (void)state;
    signal(SIGINT, SIG_DFL); /* a shell ignores it for jobs in the background */
    scratch_write("out", large, LARGE);
    for (int i = 0; i < 30; i++) {
        interrupt_writer(i % 2 ? SIGINT : SIGTERM, 300 * i);
        struct stat status;
        assert_true(stat("out", &status) == 0 && status.st_size == LARGE);
        assert_int_equal(count_entries(), 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(a_file_keeps_its_permissions_and_its_links),
        FILE_TEST(a_pipe_is_written_in_place),
        FILE_TEST(an_unwritable_path_is_named),
        FILE_TEST(a_write_that_fails_leaves_the_old_file),
        FILE_TEST(an_interrupt_leaves_one_whole_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
