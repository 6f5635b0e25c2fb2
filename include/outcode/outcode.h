/* outcode: a fixed-function graphics pipeline that runs on the CPU.
 *
 * The conventions are OpenGL's: right-handed eye space, -w <= x, y, z <= w, the origin at the
 * bottom left, pixel centres at halves, counter-clockwise front faces. In every descriptor struct
 * zero means the default, so name the fields you need and leave the rest. */
#ifndef OUTCODE_OUTCODE_H
#define OUTCODE_OUTCODE_H

#include <outcode/clip.h>
#include <outcode/context.h>
#include <outcode/draw.h>
#include <outcode/image.h>
#include <outcode/lighting.h>
#include <outcode/matrix.h>
#include <outcode/mesh.h>
#include <outcode/pipeline.h>
#include <outcode/scan.h>
#include <outcode/status.h>
#include <outcode/texture.h>
#include <outcode/trace.h>

#endif
