/* The names, bounds and help of every setting. Names are flags and scene-file keys, so they stay.
 */
#include "scene/scene.h"

#define NAMES(...)                                                                                 \
    .names = (const char *const[]) {                                                               \
        __VA_ARGS__, NULL                                                                          \
    }
#define VECTOR .count = 3, .low = -1e30, .high = 1e30, .argument = "X,Y,Z"

const setting scene_settings[] = {
    {"layout", SETTING_CHOICE, offsetof(scene, layout), NAMES("single", "split", "quad", "inset"),
     .help = "how the viewports share the picture"},
    {"dividers", SETTING_NUMBERS, offsetof(scene, dividers), .count = 2, .low = 0.1, .high = 0.9,
     .argument = "X,Y", .help = "where the viewports meet, as fractions from the top left"},
    {"active", SETTING_INTEGER, offsetof(scene, active), .low = 1, .high = SCENE_VIEWPORTS,
     .argument = "N", .help = "the marked viewport"},
    {"maximise", SETTING_SWITCH, offsetof(scene, maximise),
     .help = "fill the picture with the active viewport"},
    {"link", SETTING_SWITCH, offsetof(scene, link), .help = "move the cameras together"},
    {"up-axis", SETTING_CHOICE, offsetof(scene, up_axis), NAMES("y", "z"),
     .help = "the axis that points up in the files"},
    {"background", SETTING_COLOR, offsetof(scene, background), .argument = "COLOR",
     .help = "#rrggbb, R,G,B from 0 to 1, a name, or transparent"},
    {"ambient", SETTING_COLOR, offsetof(scene, ambient), .argument = "COLOR",
     .help = "the light that comes from all around"},
    {"msaa", SETTING_CHOICE, offsetof(scene, multisample), NAMES("1", "4"),
     .help = "samples a pixel"},
    {"overlay", SETTING_CHOICE, offsetof(scene, overlay), NAMES("auto", "off", "labels", "full"),
     .help = "titles and borders; full adds modes and counters"},
    {"size", SETTING_NUMBERS, offsetof(scene, size), .count = 2, .low = 1,
     .high = OC_MAX_IMAGE_SIZE, .argument = "WxH", .help = "the picture's size in pixels"},
    {"scale", SETTING_NUMBERS, offsetof(scene, scale), .low = 0.5, .high = 8, .argument = "FACTOR",
     .help = "enlarge text and lines, as on a HiDPI screen"},
    {NULL},
};

const setting viewport_settings[] = {
    {"view", SETTING_CHOICE, offsetof(scene_viewport, view),
     NAMES("camera", "top", "front", "side", "iso", "observer", "ndc", "clip-lab", "pixel-lab"),
     .help = "what the viewport shows"},
    {"watch", SETTING_INTEGER, offsetof(scene_viewport, watch), .low = 1, .high = SCENE_VIEWPORTS,
     .argument = "N", .help = "the viewport whose camera the observer and NDC views show"},
    {"shading", SETTING_CHOICE, offsetof(scene_viewport, shading), .name_of = oc_shader_name,
     .help = "the shader"},
    {"mode", SETTING_CHOICE, offsetof(scene_viewport, mode),
     NAMES("fill", "wire", "points", "hidden-line", "edges"), .help = "how faces are drawn"},
    {"cull", SETTING_CHOICE, offsetof(scene_viewport, cull), NAMES("none", "back", "front"),
     .help = "the faces to drop"},
    {"clip", SETTING_CHOICE, offsetof(scene_viewport, clip),
     NAMES("guard-band", "exact", "scissor", "off"), .help = "what happens at the four sides"},
    {"planes-off", SETTING_SET, offsetof(scene_viewport, planes_off),
     NAMES("left", "right", "bottom", "top", "near", "far"),
     .help = "frustum planes to switch off"},
    {"line-clipper", SETTING_CHOICE, offsetof(scene_viewport, line_clipper),
     NAMES("cohen-sutherland", "liang-barsky", "cyrus-beck", "naive"),
     .help = "the algorithm that clips lines"},
    {"line-raster", SETTING_CHOICE, offsetof(scene_viewport, line_raster),
     NAMES("opengl", "dda", "bresenham"), .help = "the algorithm that picks a line's pixels"},
    {"rasterizer", SETTING_CHOICE, offsetof(scene_viewport, rasterizer), NAMES("tiled", "scanline"),
     .help = "the algorithm that fills triangles"},
    {"aspect", SETTING_CHOICE, offsetof(scene_viewport, aspect),
     NAMES("fit", "stretch", "letterbox"), .help = "how the camera's window meets the viewport"},
    {"line-width", SETTING_NUMBERS, offsetof(scene_viewport, line_width), .low = 1, .high = 30,
     .argument = "PIXELS", .help = "the width of lines and edges"},
    {"point-size", SETTING_NUMBERS, offsetof(scene_viewport, point_size), .low = 1, .high = 30,
     .argument = "PIXELS", .help = "the size of points"},
    {"crease", SETTING_NUMBERS, offsetof(scene_viewport, crease), .high = 180,
     .argument = "DEGREES", .help = "gooch inks edges that turn by more than this"},
    {"grid", SETTING_SWITCH, offsetof(scene_viewport, grid), .help = "draw a grid under the scene"},
    {"axes", SETTING_SWITCH, offsetof(scene_viewport, axes), .help = "draw the axes in a corner"},
    {"fog", SETTING_SWITCH, offsetof(scene_viewport, fog),
     .help = "fade what is far into the background"},
    {"frustum", SETTING_SWITCH, offsetof(scene_viewport, frustum),
     .help = "draw the watched camera's frustum"},
    {"morph", SETTING_NUMBERS, offsetof(scene_viewport, morph), .high = 1, .argument = "T",
     .help = "the NDC view, from the frustum at 0 to the cube at 1"},
    {"selected", SETTING_NUMBERS, offsetof(scene_viewport, selected), .count = SELECTED_COUNT,
     .high = OC_MAX_VERTICES},
    {NULL},
};

const setting camera_settings[] = {
    {"eye", SETTING_NUMBERS, offsetof(scene_camera, eye), VECTOR, .help = "where the camera is"},
    {"target", SETTING_NUMBERS, offsetof(scene_camera, target), VECTOR,
     .help = "the point it looks at"},
    {"up", SETTING_NUMBERS, offsetof(scene_camera, up), VECTOR,
     .help = "the direction that is up in the picture"},
    {"azimuth", SETTING_NUMBERS, offsetof(scene_camera, azimuth), .low = -3600, .high = 3600,
     .argument = "DEGREES", .help = "stand this far round from the front, to the right"},
    {"elevation", SETTING_NUMBERS, offsetof(scene_camera, elevation), .low = -90, .high = 90,
     .argument = "DEGREES", .help = "stand this far above the horizon"},
    {"projection", SETTING_CHOICE, offsetof(scene_camera, projection),
     NAMES("auto", "perspective", "orthographic"),
     .help = "auto is orthographic for top, front, side and iso"},
    {"fov", SETTING_NUMBERS, offsetof(scene_camera, fov), .low = 0.01, .high = 179,
     .argument = "DEGREES", .help = "the vertical field of view"},
    {"near", SETTING_NUMBERS, offsetof(scene_camera, z_near), .low = -1e30, .high = 1e30,
     .argument = "DISTANCE", .help = "from the eye to the near plane"},
    {"far", SETTING_NUMBERS, offsetof(scene_camera, z_far), .low = -1e30, .high = 1e30,
     .argument = "DISTANCE", .help = "from the eye to the far plane"},
    {"shift", SETTING_NUMBERS, offsetof(scene_camera, shift), .count = 2, .low = -4, .high = 4,
     .argument = "X,Y", .help = "move the window off the axis, in halves of its size"},
    {"sway", SETTING_NUMBERS, offsetof(scene_camera, sway), .high = 180, .argument = "DEGREES",
     .help = "in the viewer, swing to each side until moved"},
    {NULL},
};

const setting_group viewport_groups[] = {
    {"camera", camera_settings, offsetof(scene_viewport, camera)},
    {"observer", camera_settings, offsetof(scene_viewport, observer)},
    {"ndc", camera_settings, offsetof(scene_viewport, ndc)},
    {"lab", lab_settings, offsetof(scene_viewport, lab)},
    {NULL},
};

const setting light_settings[] = {
    {"type", SETTING_CHOICE, offsetof(scene_light, kind), NAMES("directional", "point", "spot")},
    {"position", SETTING_NUMBERS, offsetof(scene_light, position), VECTOR},
    {"direction", SETTING_NUMBERS, offsetof(scene_light, direction), VECTOR},
    {"color", SETTING_COLOR, offsetof(scene_light, color)},
    {"attenuation", SETTING_NUMBERS, offsetof(scene_light, attenuation), .count = 3, .high = 1e30},
    {"cutoff", SETTING_NUMBERS, offsetof(scene_light, cutoff), .high = 90},
    {"exponent", SETTING_NUMBERS, offsetof(scene_light, exponent), .high = 128},
    {"follows-camera", SETTING_SWITCH, offsetof(scene_light, follows_camera)},
    {NULL},
};

const setting node_settings[] = {
    {"translate", SETTING_NUMBERS, offsetof(scene_node, translate), VECTOR},
    {"rotate", SETTING_NUMBERS, offsetof(scene_node, rotate), VECTOR},
    {"scale", SETTING_NUMBERS, offsetof(scene_node, scale), VECTOR},
    {"color", SETTING_COLOR, offsetof(scene_node, color)},
    {"hidden", SETTING_SWITCH, offsetof(scene_node, hidden)},
    {NULL},
};
