/* Writes a file so that it is either the old one or the new one, never half of either. */
#ifndef SCENE_IO_OUTPUT_H
#define SCENE_IO_OUTPUT_H

#include "scene/io/error.h"

/* A full disk or Ctrl-C leaves an existing file whole and no temporary one behind. A symbolic link
 * is followed and a file keeps its permissions. Devices and pipes are written in place, and the
 * path "-" is standard output. Any thread may call this. */
bool output_write(const char *path, const void *bytes, size_t size, file_error *error);

#endif
