/* One tile's entries, in the order of submission. */
#include "pipeline/pixels/fragment_stages.h"

void WIDE(run_batch)(batch *blocks) {
#define AS_FUNCTION(name) WIDE(name),
    static stage_function *const functions[] = {FRAGMENT_STAGES(AS_FUNCTION)};
    for (int i = 0; blocks->count && i < blocks->drawn->stage_count; i++) {
        struct stage next = blocks->drawn->stages[i];
        functions[next.name](blocks, next.unit);
    }
    blocks->count = 0;
}

static void begin_program(tile *into, const program *drawn) {
    WIDE(run_batch)(&into->plain);
    if (drawn->colors && !drawn->opaque) WIDE(shade_visible)(into);
    if (drawn->planes_used & ~into->loaded) WIDE(load_planes)(into, drawn->planes_used);
    into->changed |= drawn->planes_written;

    into->plain.drawn = drawn;
    into->counts = drawn->state->pipeline.uncounted ? &into->ignored : into->totals;
}

/* How many entries are small shapes of the first one's program. The zeros after the last end it. */
static int count_alike(const int32_t *entries) {
    for (int count = 0;; count += LANES) {
        vm others = vi_has(vi_load(entries + count) ^ entries[0], ENTRY_PROGRAM_MASK | ENTRY_LARGE);
        if (vm_any(others)) return count + __builtin_ctz(vm_bits(others));
    }
}

/* Draws the first entry, or a run of those like it. Returns their number. */
static int draw_entries(tile *into, const int32_t *entries, int *current_program) {
    const int number = entry_program(entries[0]), previous = *current_program;
    *current_program = number;
    if (number == 0) {
        const clear_command *const *clear = entry_record(into->records, entries[0]);
        WIDE(run_batch)(&into->plain);
        WIDE(clear_tile)(into, *clear);
        return 1;
    }
    const program *drawn = into->pass->programs[number];
    if (number != previous) begin_program(into, drawn);

    int count = entries[0] & ENTRY_LARGE ? 1 : count_alike(entries);
    if (drawn->scan != SCAN_EDGE_FUNCTIONS)
        WIDE(scan_classically)(into, drawn, entries[0]);
    else if (entries[0] & ENTRY_LARGE)
        WIDE(scan_large_shape)(into, drawn, entries[0]);
    else if (drawn->steps_along_lines)
        WIDE(scan_thin_lines)(into, drawn, entries, count);
    else
        WIDE(scan_small_shapes)(into, drawn, entries, count);
    return count;
}

static void prepare_scratch(tile *into) {
    into->plain.into = into->mixed.into = into;
    into->mixed.mixed = true;
    for (int y = 0; y < TILE_SIZE; y += BLOCK_HEIGHT)
        for (int x = 0; x < TILE_SIZE; x += BLOCK_WIDTH)
            into->corners[place_of(x, y) / LANES] =
                (block_corner){pair_of(x, y), (float)x, (float)y};
}

static void open_tile(tile *into, const tile_pass *pass, int index) {
    if (!into->pass) prepare_scratch(into);
    const render_target *target = pass->target;
    int x = index % target->tiles_across * TILE_SIZE, y = index / target->tiles_across * TILE_SIZE;
    into->pass = pass;
    into->records = pass->records;
    into->index = index;
    into->samples = target->samples;
    into->area = box_intersect((box){x, y, x + TILE_SIZE - 1, y + TILE_SIZE - 1}, target->whole);
    into->pixels = (lane_x() | vi_shift_left(lane_y(), 16)) + pair_of(x, y);
    into->first_block = (position){vi_to_float(lane_x() + x), vi_to_float(lane_y() + y)};
    into->status = &target->memory.tiles[index];
    into->loaded = into->changed = 0;
}

void WIDE(draw_tile)(const tile_pass *pass, int index, bin_reader *reader, void *scratch,
                     oc_stats *counts) {
    tile *into = scratch;
    open_tile(into, pass, index);
    into->totals = counts;

    int current_program = 0;
    int32_t *entries = into->entries;
    for (int count; (count = oc_bins_read(reader, entries, ENTRIES_AT_A_TIME));) {
        for (int i = 0; i < min_int(count, ENTRIES_AHEAD); i++)
            __builtin_prefetch(entry_record(into->records, entries[i]));
        memset(entries + count, 0, ENTRIES_AHEAD * sizeof *entries);
        for (int done = 0; done < count;)
            done += draw_entries(into, entries + done, &current_program);
    }
    WIDE(run_batch)(&into->plain);
    WIDE(shade_visible)(into);
    WIDE(store_planes)(into);
}
