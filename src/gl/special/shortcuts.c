/* The Begin/End blocks of a display list, compiled into meshes. A run of blocks qualifies if it
 * holds only vertices and their attributes, and if each attribute that it sets is set before its
 * first vertex: otherwise some vertices would depend on the state when the list is called. */
#include "gl/context.h"

typedef struct run_scan {
    size_t end; /* after the last whole block; 0 if there is none */
    bool split;
} run_scan;

/* Finds how far a run can reach from the offset `at`. */
static run_scan scan_run(const gl_list *list, size_t at) {
    run_scan run = {0};
    unsigned set = 0;
    int block_count = 0;
    oc_topology before = OC_POINTS;
    bool open = false;
    bool split = false;
    bool has_vertices = false;
    while (at < list->length) {
        const void *arguments;
        int opcode = read_node(list, &at, &arguments);
        if (opcode == OP_Vertex && open) {
            has_vertices = true;
        } else if (opcode == OP_Attribute) {
            Attribute_arguments given;
            memcpy(&given, arguments, sizeof given);
            if (has_vertices && !(set & 1U << given.attribute)) break;
            set |= 1U << given.attribute;
        } else if (opcode == OP_Begin && !open) {
            Begin_arguments given;
            memcpy(&given, arguments, sizeof given);
            if (given.mode > GL_POLYGON) break;
            oc_topology topology = gl_topology(given.mode);
            bool continues = block_count > 0 && gl_blocks_join(before, topology, false);
            if (block_count > 0 && !gl_blocks_join(before, topology, true)) break;
            if (!continues && ++block_count > MAX_BLOCKS) break;
            split = block_count > 1;
            before = topology;
            open = true;
        } else if (opcode == OP_End && open) {
            run = (run_scan){at, split};
            open = false;
        } else {
            break;
        }
    }
    return run;
}

static void gather_run(const gl_list *list, gl_shortcut *shortcut, gl_batch *batch) {
    gl_batch_empty(batch);
    for (size_t at = shortcut->start; at < shortcut->end;) {
        const void *arguments;
        int opcode = read_node(list, &at, &arguments);
        if (opcode == OP_Vertex) {
            Vertex_arguments given;
            memcpy(&given, arguments, sizeof given);
            if (batch->count < batch->limit || gl_batch_grow(batch))
                gl_batch_add(batch, shortcut->current, given.position);
        } else if (opcode == OP_Attribute) {
            Attribute_arguments given;
            memcpy(&given, arguments, sizeof given);
            gl_batch_set(batch, shortcut->current, given.attribute, given.value);
            shortcut->set |= 1U << given.attribute;
        } else if (opcode == OP_Begin) {
            Begin_arguments given;
            memcpy(&given, arguments, sizeof given);
            gl_batch_open(batch, gl_topology(given.mode));
        } else {
            gl_batch_close(batch);
        }
    }
}

/* Failing here is no error: the nodes draw the same. */
static void add_shortcut(gl_list *list, gl_shortcut shortcut, gl_batch *batch) {
    gather_run(list, &shortcut, batch);
    oc_geometry geometry;
    gl_shortcut *shortcuts =
        gl_reserve(&list->shortcuts, (list->shortcut_count + 1) * sizeof shortcut);
    if (shortcuts && gl_batch_geometry(batch, UINT_MAX, &geometry) && geometry.vertex_count > 0 &&
        oc_mesh_create(&geometry, &shortcut.mesh) == OC_OK)
        shortcuts[list->shortcut_count++] = shortcut;
}

void gl_compile_shortcuts(gl_list *list) {
    gl_batch *batch = NULL;
    bool after_attribute = false; /* a run that failed at the attribute before fails here too */
    for (size_t at = 0; at < list->length;) {
        run_scan run = after_attribute ? (run_scan){0} : scan_run(list, at);
        if (!run.end) {
            const void *arguments;
            after_attribute = read_node(list, &at, &arguments) == OP_Attribute;
            continue;
        }
        if (!batch) batch = calloc(1, sizeof *batch);
        if (!batch) return;
        add_shortcut(list, (gl_shortcut){at, run.end, .split = run.split}, batch);
        at = run.end;
    }
    if (batch) gl_batch_free(batch);
    free(batch);
}

bool gl_take_shortcut(gl_context *gl, const gl_shortcut *shortcut) {
    oc_vec4 *current = gl->state.current;
    const oc_vec4 *flags = shortcut->set & 1U << EDGE_FLAG ? shortcut->current : current;
    bool may_hide_edges = flags[EDGE_FLAG].x == 0;
    if (gl->batch.open || ((shortcut->split || may_hide_edges) && !gl_may_split_blocks(gl)))
        return false;
    gl_enter(gl, 0);
    FOR_EACH_BIT (attribute, shortcut->set) current[attribute] = shortcut->current[attribute];
    exec_DrawMesh(gl, shortcut->mesh, false);
    return true;
}
