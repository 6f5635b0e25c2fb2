/* A scene: models placed in the world, lights, and the viewports that look at them. It is plain
 * data, and all that a picture depends on. Positions are in the files' own coordinates, and angles
 * are in degrees. */
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "scene/lab_state.h"
#include "scene/settings.h"
#include "scene/vec3d.h"

#include <outcode/outcode.h>

enum { SCENE_VIEWPORTS = 4, SCENE_NONE = -1 };
enum { SCENE_MAX_MODELS = 10000, SCENE_MAX_NODES = 100000, SCENE_MAX_DEPTH = 64 };
enum { SCENE_MAX_BATCHES = 1 << 22 /* of all its instances together */ };

/* A model file. It is loaded once, however many nodes show it. */
typedef struct scene_model {
    char *path;           /* absolute, or from the working directory */
    struct model *loaded; /* NULL until scene_open has read it */
} scene_model;

/* An instance of a model, a group of other nodes, or both. It scales, then rotates about x, y and
 * z in turn, then translates, then applies its parent's transform. */
typedef struct scene_node {
    char *name; /* may be NULL */
    int parent; /* an earlier node, or SCENE_NONE */
    int model;  /* an index into the scene's models, or SCENE_NONE */
    vec3d translate, rotate, scale;
    double color[4];   /* replaces the diffuse colours under it, unless SETTING_AUTO */
    bool hidden;       /* with all that is under it */
    int *hidden_parts; /* rising indices into the model's parts; others are ignored */
    int hidden_part_count;
} scene_node;

typedef enum light_kind { LIGHT_DIRECTIONAL, LIGHT_POINT, LIGHT_SPOT } light_kind;

typedef struct scene_light {
    light_kind kind;
    vec3d position;  /* of a point or spot light */
    vec3d direction; /* in which a directional or spot light shines */
    double color[4];
    double attenuation[3];
    double cutoff, exponent; /* of a spot light */
    bool follows_camera;     /* position and direction are in eye space */
} scene_light;

typedef enum projection_kind {
    PROJECTION_AUTO, /* orthographic for top, front, side and iso */
    PROJECTION_PERSPECTIVE,
    PROJECTION_ORTHOGRAPHIC
} projection_kind;

/* What is SETTING_AUTO is fitted to the scene. */
typedef struct scene_camera {
    vec3d eye, target, up;
    double azimuth, elevation; /* where a fitted eye stands */
    projection_kind projection;
    double fov; /* vertical. An orthographic camera sees as much as this does at the target. */
    double z_near, z_far;
    double shift[2]; /* moves the window off the axis, in halves of its width and height */
    double sway;     /* in the viewer, it swings this far to each side until someone moves it */
} scene_camera;

typedef enum view_kind {
    VIEW_CAMERA,
    VIEW_TOP,
    VIEW_FRONT,
    VIEW_SIDE,
    VIEW_ISO,
    VIEW_OBSERVER,
    VIEW_NDC,
    VIEW_CLIP_LAB,
    VIEW_PIXEL_LAB
} view_kind;

typedef enum draw_mode {
    MODE_FILL,
    MODE_WIRE,
    MODE_POINTS,
    MODE_HIDDEN_LINE,
    MODE_EDGES
} draw_mode;
typedef enum aspect_mode { ASPECT_FIT, ASPECT_STRETCH, ASPECT_LETTERBOX } aspect_mode;

/* The inspected triangle: a node, a batch of its model and three vertices, of which the first is
 * the one shown. */
enum { SELECTED_NODE, SELECTED_BATCH, SELECTED_VERTICES, SELECTED_COUNT = SELECTED_VERTICES + 3 };

typedef struct scene_viewport {
    view_kind view;
    scene_camera camera;
    scene_camera observer, ndc; /* where those two views are seen from */
    int watch; /* the viewport, from 1, whose camera the observer and NDC views show at work */

    int shading; /* an index for oc_shader_name */
    draw_mode mode;
    oc_cull cull;
    oc_clip_mode clip;
    unsigned planes_off; /* OC_OUT_ bits */
    oc_line_clipper line_clipper;
    oc_line_raster line_raster;
    oc_rasterizer rasterizer;
    aspect_mode aspect;
    double line_width, point_size;
    double crease; /* the Gooch shader inks an edge whose faces turn by more than this */
    bool grid, axes, fog;
    bool frustum; /* shows the frustum of the watched camera */

    double morph;                    /* the NDC view, from the frustum at 0 to the cube at 1 */
    double selected[SELECTED_COUNT]; /* it starts with SETTING_AUTO if nothing is */
    lab_state lab;
} scene_viewport;

typedef enum layout_kind { LAYOUT_SINGLE, LAYOUT_SPLIT, LAYOUT_QUAD, LAYOUT_INSET } layout_kind;
typedef enum up_axis { UP_Y, UP_Z } up_axis;
typedef enum overlay_mode { OVERLAY_AUTO, OVERLAY_OFF, OVERLAY_LABELS, OVERLAY_FULL } overlay_mode;

typedef struct scene {
    scene_model *models;
    int model_count;
    scene_node *nodes;
    int node_count, node_capacity;
    bool from_file; /* it was opened from a scene file, not made for some models */

    scene_light lights[OC_MAX_LIGHTS]; /* with none, lights that follow each camera are used */
    int light_count;
    double ambient[4];
    double clip_planes[OC_MAX_CLIP_PLANES][4]; /* each keeps Ax + By + Cz + D >= 0 */
    int clip_plane_count;

    scene_viewport viewports[SCENE_VIEWPORTS];
    layout_kind layout;
    double dividers[2]; /* in fractions of the picture, from its left and from its top */
    int active;         /* the viewport, from 1, that is marked and that keys act on */
    bool maximise;      /* the active viewport fills the picture */
    bool link;          /* the cameras move together */

    up_axis up_axis;
    double background[4];
    int multisample;      /* 0: one sample a pixel, 1: four */
    overlay_mode overlay; /* labels, counters and borders */
    double size[2];       /* of the picture, in pixels */
    double scale;         /* pixels to a point of the overlay: 2 on a HiDPI screen */
} scene;

/* The tables of each struct's settings. */
extern const setting scene_settings[], viewport_settings[], camera_settings[], light_settings[],
    node_settings[];

/* The structs inside a viewport that have tables of their own. The last row has no name. */
typedef struct setting_group {
    const char *name;
    const setting *table;
    size_t offset;
} setting_group;
extern const setting_group viewport_groups[];

/* An empty scene with every setting at its default. */
scene scene_default(void);
scene_camera scene_default_camera(void);
scene_light scene_default_light(void);
/* Frees the nodes, their names and the models. */
void scene_free(scene *world);

/* The index of the model with this path, which is added if it is new; SCENE_NONE without memory. */
int scene_add_model(scene *world, const char *path);
/* Adds an empty group. The pointer lasts until the next call. NULL without memory, or past
 * SCENE_MAX_NODES. */
scene_node *scene_add_node(scene *world, int parent);

/* Whether light ink shows better on the background than dark. */
bool scene_is_dark(const scene *world);

static inline bool view_is_preset(view_kind view) {
    return view == VIEW_TOP || view == VIEW_FRONT || view == VIEW_SIDE || view == VIEW_ISO;
}

/* Whether a view shows the models through its viewport's own camera. */
static inline bool view_is_plain(view_kind view) {
    return view == VIEW_CAMERA || view_is_preset(view);
}

/* Whether it looks at a camera from outside. */
static inline bool view_is_outside(view_kind view) {
    return view == VIEW_OBSERVER || view == VIEW_NDC;
}

static inline bool view_is_lab(view_kind view) {
    return view == VIEW_CLIP_LAB || view == VIEW_PIXEL_LAB;
}

/* The camera that a viewport's picture is seen from. */
scene_camera *viewport_camera(scene_viewport *viewport);
/* Leaves where a camera stands, and what it looks at, to be fitted again. */
void camera_release(scene_camera *camera);

bool scene_same_clip_planes(const scene *a, const scene *b);

/* NULL for a group. */
const struct model *scene_node_model(const scene *world, int node);

bool scene_part_is_hidden(const scene_node *node, int part);
/* False without memory. */
bool scene_hide_part(scene_node *node, int part, bool hidden);
/* Returns how many parts of the node have this name, or -1 without memory. */
int scene_hide_parts_named(scene *world, int node, const char *name);

#endif
