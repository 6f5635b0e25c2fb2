/* The queue: clears and draws waiting to be run, cut into pieces and grouped into jobs.
 *
 * Its memory is fixed, so threads may read sealed jobs while more are added. When it is full, the
 * caller runs it and starts again. */
#ifndef OC_PIPELINE_QUEUE_H
#define OC_PIPELINE_QUEUE_H

#include "pipeline/record.h"
#include "pipeline/state/program.h"

typedef struct clear_command {
    box area;
    uint32_t values[PLANE_COUNT];
    uint32_t written_bits[PLANE_COUNT];
} clear_command;

/* One cluster of a draw, or a clear. */
typedef struct piece {
    const draw *call; /* NULL for a clear */
    union {
        const cluster *part;
        const clear_command *clear;
    };
    int stipple_phase;     /* where a line strip that comes from the cluster before has got to */
    uint16_t copied_lines; /* the cluster's size in cache lines, if it lies in the queue */
    bool starts_draw;
} piece;

/* Consecutive pieces: what a thread takes at a time. */
typedef struct job {
    const piece *begin, *end;
    oc_stats counts;
} job;

enum { MAX_PIECES = 1 << 16, MAX_JOBS = 1 << 13 };

typedef struct command_queue {
    char *memory;
    size_t used;
    piece *pieces;
    job *jobs;
    int piece_count, job_count;
    int open_piece, open_weight; /* the first piece, and the size, of the job not yet sealed */
    const program *programs[MAX_PROGRAMS];
    int program_count;
    unsigned planes_written;
    struct held_object *held;
} command_queue;

bool oc_queue_init(command_queue *queue);
void oc_queue_free(command_queue *queue);
/* Empties it, and releases what it held. */
void oc_queue_reset(command_queue *queue);

/* Is there room for one more piece, with all the state, programs and vertices that it may need? */
bool oc_queue_has_room(const command_queue *queue);
/* Aligned to a cache line. */
void *oc_queue_allocate(command_queue *queue, size_t size);
/* Keeps a mesh or texture alive until the reset. */
void oc_queue_hold(command_queue *queue, const void *object);
void oc_queue_add(command_queue *queue, piece next, int primitive_count);
/* Ends the open job, if it has any pieces. */
void oc_queue_seal(command_queue *queue);

#endif
