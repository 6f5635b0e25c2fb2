#include "gl/names.h"

#include "gl/context.h"

enum { FIRST_CAPACITY = 64, MAX_RESERVED_AT_ONCE = 1 << 22 };

void gl_names_init(gl_names *names, const gl_class *class) {
    *names = (gl_names){.class = class, .lock = PTHREAD_MUTEX_INITIALIZER};
}

void gl_names_free(gl_names *names) {
    for (size_t i = 0; i < names->capacity; i++) gl_release(names->slots[i].object);
    free(names->slots);
    pthread_mutex_destroy(&names->lock);
}

/* The slot that holds `name`, or the free one where it would go. */
static gl_name_slot *probe(const gl_names *names, GLuint name) {
    size_t mask = names->capacity - 1;
    size_t at = (mix_hash(0, name) >> 32) & mask;
    while (names->slots[at].name && names->slots[at].name != name) at = (at + 1) & mask;
    return &names->slots[at];
}

static gl_name_slot *find_slot(const gl_names *names, GLuint name) {
    gl_name_slot *slot = names->count ? probe(names, name) : NULL;
    return slot && slot->name ? slot : NULL;
}

/* Keeps the table at most half full. */
static bool make_room(gl_names *names, size_t added) {
    size_t capacity = names->capacity ? names->capacity : FIRST_CAPACITY;
    while (capacity < 2 * (names->count + added)) capacity *= 2;
    if (capacity == names->capacity) return true;
    gl_name_slot *slots = calloc(capacity, sizeof *slots);
    if (!slots) return false;
    gl_name_slot *old_slots = names->slots;
    size_t old_capacity = names->capacity;
    names->slots = slots;
    names->capacity = capacity;
    for (size_t i = 0; i < old_capacity; i++)
        if (old_slots[i].name) *probe(names, old_slots[i].name) = old_slots[i];
    free(old_slots);
    return true;
}

static gl_name_slot *take_slot(gl_names *names, GLuint name) {
    gl_name_slot *slot = find_slot(names, name);
    if (slot || !make_room(names, 1)) return slot;
    slot = probe(names, name);
    slot->name = name;
    names->count++;
    if (name > names->highest) names->highest = name;
    return slot;
}

static GLuint find_free_run(const gl_names *names, GLuint count) {
    if (names->highest <= UINT_MAX - count) return names->highest + 1;
    GLuint run = 0;
    for (GLuint name = 1; name != 0; name++) {
        run = find_slot(names, name) ? 0 : run + 1;
        if (run == count) return name - count + 1;
    }
    return 0;
}

GLuint gl_names_reserve(gl_names *names, GLuint count) {
    if (count > MAX_RESERVED_AT_ONCE) return 0;
    pthread_mutex_lock(&names->lock);
    GLuint first = make_room(names, count) ? find_free_run(names, count) : 0;
    for (GLuint i = 0; first && i < count; i++) take_slot(names, first + i);
    pthread_mutex_unlock(&names->lock);
    return first;
}

bool gl_names_taken(gl_names *names, GLuint name) {
    pthread_mutex_lock(&names->lock);
    bool taken = find_slot(names, name);
    pthread_mutex_unlock(&names->lock);
    return taken;
}

void *gl_names_find(gl_names *names, GLuint name) {
    pthread_mutex_lock(&names->lock);
    gl_name_slot *slot = find_slot(names, name);
    void *object = slot ? gl_retain(slot->object) : NULL;
    pthread_mutex_unlock(&names->lock);
    return object;
}

void *gl_names_obtain(gl_names *names, GLuint name) {
    pthread_mutex_lock(&names->lock);
    gl_name_slot *slot = take_slot(names, name);
    if (slot && !slot->object) slot->object = gl_object_create(names->class, name);
    void *object = slot ? gl_retain(slot->object) : NULL;
    pthread_mutex_unlock(&names->lock);
    return object;
}

bool gl_names_put(gl_names *names, void *object) {
    pthread_mutex_lock(&names->lock);
    gl_name_slot *slot = take_slot(names, gl_name_of(object));
    if (slot) REPLACE_REFERENCE(slot->object, gl_retain(object));
    pthread_mutex_unlock(&names->lock);
    return slot;
}

/* The entries that follow are filed again, since their probes may have passed through the slot. */
static void free_slot(gl_names *names, gl_name_slot *slot) {
    size_t mask = names->capacity - 1;
    gl_release(slot->object);
    *slot = (gl_name_slot){0};
    names->count--;
    for (size_t at = (slot - names->slots + 1) & mask; names->slots[at].name;
         at = (at + 1) & mask) {
        gl_name_slot moved = names->slots[at];
        names->slots[at] = (gl_name_slot){0};
        *probe(names, moved.name) = moved;
    }
}

void gl_names_remove(gl_names *names, GLuint first, GLuint last) {
    pthread_mutex_lock(&names->lock);
    if (last - first < names->capacity) {
        for (uint64_t name = first; name <= last; name++) {
            gl_name_slot *slot = find_slot(names, name);
            if (slot) free_slot(names, slot);
        }
    } else {
        for (size_t i = 0; i < names->capacity; i++) {
            gl_name_slot *slot = &names->slots[i];
            while (slot->name && slot->name >= first && slot->name <= last) free_slot(names, slot);
        }
    }
    pthread_mutex_unlock(&names->lock);
}

void gl_generate_objects(gl_context *gl, gl_names *names, GLsizei count, GLuint *generated) {
    if (!valid_value(gl, count >= 0) || count == 0 || !generated) return;
    GLuint first = gl_names_reserve(names, count);
    if (!enough_memory(gl, first)) return;
    for (GLsizei i = 0; i < count; i++) generated[i] = first + i;
}

void gl_delete_objects(gl_context *gl, gl_names *names, GLsizei count, const GLuint *doomed,
                       void (*unbind)(gl_context *gl, void *object)) {
    if (!valid_value(gl, count >= 0) || !doomed) return;
    for (GLsizei i = 0; i < count; i++) {
        void *object = gl_names_find(names, doomed[i]);
        if (object) unbind(gl, object);
        gl_names_remove(names, doomed[i], doomed[i]);
        gl_release(object);
    }
}

GLboolean gl_is_object(gl_names *names, GLuint name) {
    void *object = gl_names_find(names, name);
    bool found = object;
    gl_release(object);
    return found;
}
