#include "scene/io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool check_kind(const char *path, const struct stat *status, file_error *error) {
    if (S_ISDIR(status->st_mode)) return file_fail(error, path, 0, "is a folder, not a file");
    if (!S_ISREG(status->st_mode)) return file_fail(error, path, 0, "is not a regular file");
    return true;
}

static bool check_opened(input_file *file, uint64_t max_size, file_error *error) {
    struct stat status;
    if (fstat(file->descriptor, &status) != 0)
        return file_fail(error, file->path, 0, "%s", strerror(errno));
    if (!check_kind(file->path, &status, error)) return false;
    file->size = (uint64_t)status.st_size;
    if (file->size <= max_size) return true;
    return file_fail(error, file->path, 0, "is larger than the limit of %" PRIu64 " MiB",
                     max_size >> 20);
}

bool input_open(input_file *file, const char *path, uint64_t max_size, file_error *error) {
    *file = (input_file){.path = path, .descriptor = -1};
    /* Merely opening a device can have an effect, so look first. */
    struct stat status;
    if (stat(path, &status) != 0) return file_fail(error, path, 0, "%s", strerror(errno));
    if (!check_kind(path, &status, error)) return false;

    file->descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
    if (file->descriptor < 0) return file_fail(error, path, 0, "%s", strerror(errno));
    if (check_opened(file, max_size, error)) return true;
    input_close(file);
    return false;
}

bool input_read(const input_file *file, uint64_t offset, void *bytes, size_t size,
                file_error *error) {
    for (size_t done = 0; done < size;) {
        ssize_t count =
            pread(file->descriptor, (char *)bytes + done, size - done, (off_t)(offset + done));
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) return file_fail(error, file->path, 0, "%s", strerror(errno));
        if (count == 0) return file_fail(error, file->path, 0, "shrank while it was being read");
        done += (size_t)count;
    }
    return true;
}

void input_close(input_file *file) {
    if (file->descriptor >= 0) close(file->descriptor);
    file->descriptor = -1;
}

uint64_t input_stamp(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) return 0;
    const uint64_t facts[] = {status.st_ino, status.st_size, status.st_ctim.tv_sec,
                              status.st_ctim.tv_nsec};
    uint64_t stamp = 0;
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++)
        stamp = (stamp + facts[i]) * 0x9e3779b97f4a7c15U;
    return stamp ? stamp : 1;
}
