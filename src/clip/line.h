/* The four line clippers. Each has the contract of oc_clip_line, for ends that are in range. */
#ifndef OUTCODE_CLIP_LINE_H
#define OUTCODE_CLIP_LINE_H

#include "clip/crossing.h"
#include "clip/log.h"

bool oc_clip_naive(const oc_clip_region *region, oc_clip_vertex ends[2], oc_clip_log *log);
bool oc_cohen_sutherland(const oc_clip_region *region, oc_clip_vertex ends[2], oc_clip_log *log);
bool oc_liang_barsky(const oc_clip_region *region, oc_clip_vertex ends[2], oc_clip_log *log);
bool oc_cyrus_beck(const oc_clip_region *region, oc_clip_vertex ends[2], oc_clip_log *log);

/* The ends of the segment itself, as crossings of no plane: t = 0 and t = 1. */
#define OC_SEGMENT_START ((oc_crossing){NULL, 0, 1})
#define OC_SEGMENT_END ((oc_crossing){NULL, 1, 0})

/* Shortens a segment to the part from one crossing to another. */
void oc_trim_segment(const oc_clip_region *region, oc_clip_vertex ends[2], oc_crossing enter,
                     oc_crossing leave, oc_clip_log *log);

/* Replaces an end by a point that is inside the region, but for rounding. */
void oc_replace_end(const oc_clip_region *region, oc_clip_vertex *end, const oc_clip_vertex *point);

#endif
