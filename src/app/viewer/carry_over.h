/* What a scene keeps of the one that it replaces. A reload joins two sets of changes to the scene
 * as it was last read: those made in the files, and those made in the viewer. */
#ifndef APP_VIEWER_CARRY_OVER_H
#define APP_VIEWER_CARRY_OVER_H

#include "scene/scene.h"

/* Gives a scene the settings of another, and leaves it its own models, nodes and lights. */
void take_settings(scene *world, const scene *from);

/* Copies what the viewer can change: the settings, and what each node hides. False without memory.
 * Free the copy in either case. */
bool note_as_read(scene *copy, const scene *world);

/* Takes up the settings that differ between two readings of a scene file. */
void follow_edits(scene *world, const scene *before, const scene *after);
/* Hides and shows in `fresh` what has been hidden and shown in `old` since it was read. False
 * without memory. */
bool follow_hiding(scene *fresh, const scene *as_read, const scene *old);

#endif
