/* A temporary folder for the files of one test program, removed when it exits. Any failure aborts.
 */
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include <stddef.h>

/* Its absolute path. */
const char *scratch_folder(void);

/* Writes a file, and the folders that its name has. The path returned lasts until the next call. */
const char *scratch_write(const char *name, const void *bytes, size_t size);
const char *scratch_write_text(const char *name, const char *text);

/* Empties the folder and makes it the working one. It has the form of a cmocka fixture. */
int scratch_enter(void **unused);

#endif
