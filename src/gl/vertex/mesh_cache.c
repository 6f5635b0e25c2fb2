/* Meshes of the draws from buffer objects, so that drawing one again copies no vertices. */
#include "gl/context.h"

enum { BUCKET_BITS = 15, BUCKET_COUNT = 1 << BUCKET_BITS, MAX_MESHES = 2 * BUCKET_COUNT };
static const size_t MAX_BYTES = (size_t)1 << 30;

/* While the cache is full, a mesh that has gone undrawn for so many frames makes way. */
enum { IDLE_FRAMES = 16 };

typedef struct draw_key {
    gl_array_key indices; /* for glDrawArrays, `offset` is the first vertex */
    GLenum mode;
    GLsizei count;
} draw_key;

struct gl_cached_mesh {
    gl_cached_mesh *next;
    oc_mesh *mesh;
    uint64_t hash, drawn_in_frame;
    size_t bytes;
    draw_key draw;
    int key_count;
    gl_array_key keys[];
};

static void note_drawn(gl_buffer *buffer) {
    atomic_store_explicit(&buffer->drawn, true, memory_order_relaxed);
}

static uint64_t hash_array(uint64_t hash, const gl_array_key *key) {
    return mix_hash(mix_hash(hash, key->version), key->offset);
}

void gl_describe_arrays(gl_context *gl) {
    gl_mesh_cache *cache = &gl->meshes;
    gl->dirty &= ~DIRTY_ARRAYS;
    cache->attributes = gl->arrays.enabled & gl->backend.attributes;
    cache->mapped = false;
    cache->in_buffers = true;
    cache->steady_from = cache->hash = cache->key_count = 0;
    cache->latest = NULL;
    FOR_EACH_BIT (attribute, cache->attributes) {
        const gl_array *array = &gl->arrays.of[attribute];
        gl_buffer *buffer = array->buffer;
        if (!buffer) {
            cache->in_buffers = false;
            continue;
        }
        note_drawn(buffer);
        cache->mapped |= buffer->mapped;
        if (buffer->steady_from > cache->steady_from) cache->steady_from = buffer->steady_from;
        gl_array_key *key = &cache->keys[cache->key_count++];
        *key = (gl_array_key){
            buffer->version, (uintptr_t)array->pointer, buffer->object.name, array->stride,
            attribute,       array->type->name,         array->size};
        cache->hash = hash_array(cache->hash, key);
    }
}

static gl_cached_mesh **bucket(const gl_mesh_cache *cache, uint64_t hash) {
    return &cache->buckets[hash >> (64 - BUCKET_BITS)];
}

/* Field by field: reading wider words than were just stored would stall. */
static bool same_draw(const draw_key *a, const draw_key *b) {
    return a->indices.version == b->indices.version && a->indices.offset == b->indices.offset &&
           a->indices.buffer == b->indices.buffer && a->indices.type == b->indices.type &&
           a->mode == b->mode && a->count == b->count;
}

static gl_cached_mesh *find(const gl_mesh_cache *cache, const draw_key *draw, uint64_t hash) {
    for (gl_cached_mesh *entry = cache->buckets ? *bucket(cache, hash) : NULL; entry;
         entry = entry->next)
        if (entry->hash == hash && entry->key_count == cache->key_count &&
            same_draw(&entry->draw, draw) &&
            same_bytes(entry->keys, cache->keys, cache->key_count * sizeof *cache->keys))
            return entry;
    return NULL;
}

/* Failing here is no error: the draw goes as plain geometry. */
static gl_cached_mesh *add(gl_context *gl, const gl_elements *elements, const draw_key *draw,
                           uint64_t hash) {
    gl_mesh_cache *cache = &gl->meshes;
    cache->full = cache->mesh_count >= MAX_MESHES || cache->bytes >= MAX_BYTES;
    if (!cache->buckets) cache->buckets = calloc(BUCKET_COUNT, sizeof(gl_cached_mesh *));
    oc_geometry geometry;
    if (cache->full || !cache->buckets || !gl_gather(gl, elements, cache->attributes, &geometry))
        return NULL;
    size_t key_bytes = cache->key_count * sizeof *cache->keys;
    gl_cached_mesh *entry = malloc(sizeof *entry + key_bytes);
    if (!entry) return NULL;
    *entry = (gl_cached_mesh){.hash = hash, .draw = *draw, .key_count = cache->key_count};
    if (oc_mesh_create(&geometry, &entry->mesh) != OC_OK) {
        free(entry);
        return NULL;
    }
    memcpy(entry->keys, cache->keys, key_bytes);
    entry->bytes = geometry.vertex_count * cache->key_count * sizeof(oc_vec4) +
                   geometry.index_count * sizeof(uint32_t);
    entry->next = *bucket(cache, hash);
    *bucket(cache, hash) = entry;
    cache->mesh_count++;
    cache->bytes += entry->bytes;
    return entry;
}

const oc_mesh *gl_cached_mesh_for(gl_context *gl, const gl_elements *elements) {
    gl_mesh_cache *cache = &gl->meshes;
    uint64_t frame = atomic_load_explicit(&gl->shared->frames, memory_order_relaxed);
    draw_key draw = {{.offset = elements->first}, elements->mode, elements->count};
    if (elements->type) {
        gl_buffer *buffer = gl->arrays.element_buffer;
        if (!buffer) return NULL;
        note_drawn(buffer);
        if (frame < buffer->steady_from) return NULL;
        draw.indices = (gl_array_key){buffer->version, (uintptr_t)elements->indices,
                                      buffer->object.name, .type = elements->type};
    }
    if (!cache->in_buffers || frame < cache->steady_from || gl_hides_edges(gl)) return NULL;

    gl_cached_mesh *entry = cache->latest;
    if (!entry || !same_draw(&entry->draw, &draw)) {
        uint64_t hash = mix_hash(hash_array(cache->hash, &draw.indices), draw.count);
        entry = find(cache, &draw, hash);
        if (!entry) entry = add(gl, elements, &draw, hash);
        if (!entry) return NULL;
        cache->latest = entry;
    }
    entry->drawn_in_frame = frame;
    return entry->mesh;
}

static bool is_current(gl_context *gl, const gl_array_key *key) {
    if (!key->buffer) return true;
    gl_buffer *buffer = gl_names_find(&gl->shared->buffers, key->buffer);
    bool current = buffer && buffer->version == key->version;
    gl_release(buffer);
    return current;
}

static bool is_worth_keeping(gl_context *gl, const gl_cached_mesh *entry, uint64_t frame) {
    if (gl->meshes.full && frame - entry->drawn_in_frame > IDLE_FRAMES) return false;
    for (int i = 0; i < entry->key_count; i++)
        if (!is_current(gl, &entry->keys[i])) return false;
    return is_current(gl, &entry->draw.indices);
}

static void drop(gl_mesh_cache *cache, gl_cached_mesh **link) {
    gl_cached_mesh *entry = *link;
    *link = entry->next;
    cache->mesh_count--;
    cache->bytes -= entry->bytes;
    oc_mesh_destroy(entry->mesh);
    free(entry);
}

void gl_sweep_meshes(gl_context *gl) {
    gl_mesh_cache *cache = &gl->meshes;
    uint64_t frame = atomic_fetch_add(&gl->shared->frames, 1);
    uint64_t retirements = atomic_load(&gl->shared->retirements);
    bool due = retirements != cache->swept_at || cache->full;
    if (!due || cache->mesh_count == 0 || ++cache->frames_unswept < IDLE_FRAMES) return;
    for (int i = 0; i < BUCKET_COUNT; i++)
        for (gl_cached_mesh **link = &cache->buckets[i]; *link;) {
            if (is_worth_keeping(gl, *link, frame))
                link = &(*link)->next;
            else
                drop(cache, link);
        }
    cache->latest = NULL;
    cache->full = false;
    cache->swept_at = retirements;
    cache->frames_unswept = 0;
}

void gl_free_meshes(gl_mesh_cache *cache) {
    for (int i = 0; cache->mesh_count > 0; i++)
        while (cache->buckets[i]) drop(cache, &cache->buckets[i]);
    free(cache->buckets);
}
