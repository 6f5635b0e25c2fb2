/* Moving a camera. Each move starts from the camera as it was fitted, and fixes eye and target. */
#ifndef SCENE_DRAW_MOVES_H
#define SCENE_DRAW_MOVES_H

#include "scene/draw/shot.h"

/* Fixes it where it stands. */
void camera_pin(scene_camera *camera, const lens *fitted);
/* Round the target, to the right and up, by degrees. It stops short of the poles. */
void camera_orbit(scene_camera *camera, const lens *fitted, double right, double up);
/* The eye and the target together, by an offset in eye space. */
void camera_slide(scene_camera *camera, const lens *fitted, vec3d offset);
/* Multiplies the distance to the target, within bounds that suit a scene of this radius. */
void camera_zoom(scene_camera *camera, const lens *fitted, double factor, double radius);

/* Pins the cameras that are fitted to this viewport's frustum, so that they stay as it moves.
 * Returns a bit for the viewport of each. */
unsigned cameras_pin_watchers(scene *world, const stage *set, int watched);
/* The same, but far enough back to see all of that camera's sway. */
unsigned cameras_pin_for_swing(scene *world, const stage *set, int watched);

/* Gives the other camera views the camera of viewport `leader`. Top, front, side and iso keep their
 * direction, and take its target and the height of its window. */
void cameras_link(scene *world, const stage *set, int leader);

/* Turns a viewport's camera about its pole. A fitted one first backs off until the scene stays in
 * view all the way round. */
void camera_turntable(scene *world, const stage *set, int index, double degrees);

#endif
