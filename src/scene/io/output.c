/* The bytes go to a temporary file beside the target, which is then renamed over it. */
#include "scene/io/output.h"

#include "scene/io/path.h"
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* While the temporary file exists, signals that would end the program are held back. A signal mask
 * would not do, since any other thread could take them. SIGXFSZ, from a file-size limit, is dropped
 * instead: the write fails and says why. */
static const int held_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ};
enum { HELD_COUNT = sizeof held_signals / sizeof *held_signals };

static pthread_mutex_t holding = PTHREAD_MUTEX_INITIALIZER;
static atomic_int caught_signal;

static void catch_signal(int number) {
    if (number != SIGXFSZ) caught_signal = number;
}

static void hold_signals(struct sigaction before[HELD_COUNT]) {
    pthread_mutex_lock(&holding);
    struct sigaction catcher = {.sa_handler = catch_signal, .sa_flags = SA_RESTART};
    for (int i = 0; i < HELD_COUNT; i++) {
        sigaction(held_signals[i], NULL, &before[i]);
        if (before[i].sa_handler == SIG_DFL) sigaction(held_signals[i], &catcher, NULL);
    }
}

static void release_signals(const struct sigaction before[HELD_COUNT]) {
    for (int i = 0; i < HELD_COUNT; i++) sigaction(held_signals[i], &before[i], NULL);
    int caught = atomic_exchange(&caught_signal, 0);
    if (caught) raise(caught);
    pthread_mutex_unlock(&holding);
}

/* The functions below return 0 or an errno value. */

static int write_all(int descriptor, const char *bytes, size_t size) {
    while (size > 0) {
        ssize_t count = write(descriptor, bytes, size);
        if (count >= 0) {
            bytes += count;
            size -= (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){descriptor, POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static int write_in_place(const char *path, const void *bytes, size_t size) {
    int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) return errno;
    int failure = write_all(descriptor, bytes, size);
    if (close(descriptor) != 0 && !failure) failure = errno;
    return failure;
}

/* Not mkstemp, which would ignore the umask. */
static int create_beside(const char *target, char temporary[PATH_MAX], int *descriptor) {
    for (unsigned attempt = 0;; attempt++) {
        char name[NAME_MAX];
        snprintf(name, sizeof name, ".outcode-%ld-%u.tmp", (long)getpid(), attempt);
        if (!path_beside(temporary, target, name)) return ENAMETOOLONG;
        *descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (*descriptor >= 0) return 0;
        if (errno != EEXIST) return errno;
    }
}

/* Gives a file the owner and permissions of `old`, as far as this user and file system allow. */
static void inherit(int descriptor, const struct stat *old) {
    bool same_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                      fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    mode_t kept = same_group ? ACCESSPERMS : S_IRWXU | S_IRWXO;
    fchmod(descriptor, old->st_mode & kept);
}

/* `old` is NULL if the target does not exist yet. */
static int replace(const char *target, const struct stat *old, const void *bytes, size_t size) {
    char temporary[PATH_MAX];
    int descriptor = -1;
    int failure = create_beside(target, temporary, &descriptor);
    if (failure) return failure;

    if (old) inherit(descriptor, old);
    failure = write_all(descriptor, bytes, size);
    if (close(descriptor) != 0 && !failure) failure = errno;
    if (!failure && caught_signal) failure = EINTR;
    if (!failure && rename(temporary, target) != 0) failure = errno;
    if (failure) unlink(temporary);
    return failure;
}

/* Follows symbolic links, even to a file that does not exist yet. Sets `is_open_file` for a path
 * such as /dev/stdout, which stands for a descriptor and not for a place in a folder. */
static int follow_links(const char *path, char target[PATH_MAX], bool *is_open_file) {
    enum { MAX_LINKS = 40 };
    if (!path_beside(target, "", path)) return ENAMETOOLONG;
    for (int links = 0; links < MAX_LINKS; links++) {
        char link[PATH_MAX], next[PATH_MAX];
        ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0) return 0;
        link[length] = '\0';
        *is_open_file |= strncmp(target, "/proc/", strlen("/proc/")) == 0 ||
                         strncmp(target, "/dev/fd/", strlen("/dev/fd/")) == 0;
        if (!path_beside(next, target, link)) return ENAMETOOLONG;
        memcpy(target, next, strlen(next) + 1);
    }
    return ELOOP;
}

static int write_path(const char *path, const void *bytes, size_t size) {
    char target[PATH_MAX];
    bool is_open_file = false;
    int failure = follow_links(path, target, &is_open_file);
    if (failure) return failure;

    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && (is_open_file || !S_ISREG(old.st_mode))) return write_in_place(path, bytes, size);
    /* Renaming would get past a file's being read-only. */
    if (exists && access(target, W_OK) != 0) return errno;

    struct sigaction before[HELD_COUNT];
    hold_signals(before);
    failure = replace(target, exists ? &old : NULL, bytes, size);
    release_signals(before);
    return failure;
}

bool output_write(const char *path, const void *bytes, size_t size, file_error *error) {
    bool to_stdout = strcmp(path, "-") == 0;
    int failure = to_stdout ? write_all(STDOUT_FILENO, bytes, size) : write_path(path, bytes, size);
    if (!failure) return true;
    return file_fail(error, to_stdout ? "standard output" : path, 0, "cannot write: %s",
                     strerror(failure));
}
