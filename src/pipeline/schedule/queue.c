#include "pipeline/schedule/queue.h"

#include <stdlib.h>

enum {
    QUEUE_MEMORY = 8 << 20,
    ROOM_FOR_A_PIECE = MAX_CLUSTER_SIZE + sizeof(draw_state) + 4096,
    /* In primitives. A job is long enough to hide the cost of taking it, and short enough that a
     * model of 50,000 triangles keeps many threads busy. */
    JOB_WEIGHT = 1024,
    PIECE_WEIGHT = 16,
    /* In bytes. Helpers read this memory in the last frame, and taking it back is slow. */
    WRITTEN_AHEAD = 2048
};

struct held_object {
    const void *object;
    struct held_object *next;
};

bool oc_queue_init(command_queue *queue) {
    queue->memory = oc_allocate_pages(QUEUE_MEMORY);
    queue->pieces = malloc(MAX_PIECES * sizeof(piece));
    queue->jobs = malloc(MAX_JOBS * sizeof(job));
    queue->held = NULL;
    oc_queue_reset(queue);
    return queue->memory && queue->pieces && queue->jobs;
}

void oc_queue_free(command_queue *queue) {
    oc_queue_reset(queue);
    free(queue->memory);
    free(queue->pieces);
    free(queue->jobs);
}

void oc_queue_reset(command_queue *queue) {
    for (; queue->held; queue->held = queue->held->next) shared_release(queue->held->object);
    queue->used = 0;
    queue->piece_count = queue->job_count = queue->open_piece = queue->open_weight = 0;
    queue->program_count = 1;
    queue->planes_written = 0;
}

bool oc_queue_has_room(const command_queue *queue) {
    return queue->used + ROOM_FOR_A_PIECE <= QUEUE_MEMORY && queue->piece_count < MAX_PIECES &&
           queue->job_count + 2 <= MAX_JOBS && queue->program_count + 2 <= MAX_PROGRAMS;
}

void *oc_queue_allocate(command_queue *queue, size_t size) {
    void *memory = queue->memory + queue->used;
    queue->used += whole_cache_lines(size);
    prefetch_to_write((char *)memory + WRITTEN_AHEAD, size);
    return memory;
}

void oc_queue_hold(command_queue *queue, const void *object) {
    struct held_object *hold = oc_queue_allocate(queue, sizeof *hold);
    *hold = (struct held_object){object, queue->held};
    queue->held = hold;
    shared_retain(object);
}

void oc_queue_add(command_queue *queue, piece next, int primitive_count) {
    /* So no job has more than JOB_WEIGHT primitives, which bounds the records that it makes. */
    int weight = primitive_count + PIECE_WEIGHT;
    if (queue->open_weight + weight > JOB_WEIGHT) oc_queue_seal(queue);
    prefetch_to_write((char *)(queue->pieces + queue->piece_count) + WRITTEN_AHEAD, sizeof next);
    queue->pieces[queue->piece_count++] = next;
    queue->open_weight += weight;
}

void oc_queue_seal(command_queue *queue) {
    if (queue->open_piece == queue->piece_count) return;
    job *sealed = &queue->jobs[queue->job_count++];
    sealed->begin = queue->pieces + queue->open_piece;
    sealed->end = queue->pieces + queue->piece_count;
    queue->open_piece = queue->piece_count;
    queue->open_weight = 0;
}
