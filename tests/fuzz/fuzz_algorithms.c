/* The clippers and scan converters. On small whole numbers they must agree with exact arithmetic;
 * on any doubles at all they must end, and stay within their buffers. */
#include "fuzz.h"
#include "unit/algorithms/exact.h"

#include <float.h>
#include <math.h>

enum { CLIPPERS = 4, MAX_CORNERS = 96, MAX_LINE = 2000, FILL_SIZE = 16, MAX_FILL_POINTS = 24 };

typedef struct source {
    fuzz_input input;
    bool whole; /* all numbers are small and whole */
} source;

static double take_number(source *from) {
    static const double special[] = {NAN,   INFINITY, -INFINITY, OC_MAX_CLIP_COORDINATE,
                                     -1e60, 1e-300,   5e-324,    -0.0};
    int kind = from->whole ? 0 : fuzz_byte(&from->input) % 8;
    if (kind < 6) return (int8_t)fuzz_byte(&from->input) / (kind < 3 ? 1.0 : 10.0);
    if (kind == 6) return special[fuzz_byte(&from->input) % 8];
    double value;
    fuzz_take(&from->input, &value, sizeof value);
    return value;
}

static void take_numbers(source *from, double *numbers, int count) {
    for (int i = 0; i < count; i++) numbers[i] = take_number(from);
}

static oc_clip_vertex take_vertex(source *from, int dimensions) {
    oc_clip_vertex vertex = {.position = {0, 0, 0, 1}};
    take_numbers(from, vertex.position, dimensions);
    return vertex;
}

static oc_clip_region take_region(source *from) {
    double numbers[2 * OC_MAX_REGION_PLANES];
    oc_clip_region region = oc_region_frustum();
    int kind = fuzz_byte(&from->input) % 4, count = fuzz_byte(&from->input) % 27;
    if (kind == 0) {
        take_numbers(from, numbers, 4);
        return oc_region_window(numbers[0], numbers[1], numbers[2], numbers[3]);
    }
    if (kind == 1) {
        take_numbers(from, numbers, 6);
        return oc_region_box(numbers, numbers + 3);
    }
    if (kind == 2) {
        take_numbers(from, numbers, 2 * count);
        (void)oc_region_convex(numbers, count, &region); /* if refused, the frustum stays */
        return region;
    }
    while (count-- > 0) take_numbers(from, region.planes[region.count++], 4);
    return region;
}

/* Reads all that a step points to, for the sanitizers to judge. */
static void read_step(void *user, const oc_clip_step *step) {
    double *sum = user;
    FUZZ_CHECK(step->plane >= 0 && step->plane < OC_MAX_REGION_PLANES);
    if (step->point) *sum += step->point->position[0];
    if (step->ends[0]) *sum += step->ends[0]->position[0] + step->ends[1]->position[0];
    for (int i = 0; i < step->input_count; i++) *sum += step->input[i].position[0];
    for (int i = 0; i < step->output_count; i++) *sum += step->output[i].position[0];
}

static void check_finite(const oc_clip_vertex *vertices, int count) {
    for (int i = 0; i < 4 * count; i++) FUZZ_CHECK(isfinite(vertices[i / 4].position[i % 4]));
}

static void fuzz_segment(source *from, int dimensions) {
    oc_clip_region region = take_region(from);
    oc_clip_vertex given[2];
    for (int end = 0; end < 2; end++) given[end] = take_vertex(from, dimensions);
    ratio t[2];
    bool expected = from->whole && clip_exactly(&region, given, t);

    for (int clipper = 0; clipper < CLIPPERS; clipper++) {
        double sum = 0;
        oc_clip_log log = {read_step, &sum};
        oc_clip_vertex ends[2] = {given[0], given[1]};
        bool visible = oc_clip_line(clipper, &region, ends, &log);
        FUZZ_CHECK(log.intersections <= region.count && log.divisions <= region.count);
        if (visible) check_finite(ends, 2);
        if (!from->whole) continue;
        FUZZ_CHECK(visible == expected);
        for (int i = 0; visible && i < 8; i++) {
            double exact = value_at(t[i / 4], given[0].position[i % 4], given[1].position[i % 4]);
            double allowed = dimensions == 4 ? 2 * DBL_EPSILON * fabs(exact) : 0;
            FUZZ_CHECK(fabs(ends[i / 4].position[i % 4] - exact) <= allowed);
        }
    }
}

static double twice_area(const oc_clip_vertex *vertices, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
        const double *a = vertices[i].position, *b = vertices[(i + 1) % count].position;
        sum += a[0] * b[1] - a[1] * b[0];
    }
    return sum;
}

/* Signed areas add up over a fan, whatever the polygon's shape. */
static double twice_area_inside(const oc_clip_region *region, const oc_clip_vertex *vertices,
                                int count) {
    double sum = 0;
    for (int i = 2; i < count; i++) {
        oc_clip_vertex scratch[3 + OC_MAX_REGION_PLANES];
        oc_clip_vertex kept[3 + OC_MAX_REGION_PLANES] = {vertices[0], vertices[i - 1], vertices[i]};
        sum += twice_area(kept, oc_clip_polygon(region, kept, 3, scratch, NULL));
    }
    return sum;
}

/* Even a polygon that breaks the promise to be convex must stay within its room. */
static void clip_in_exact_room(const oc_clip_region *region, const oc_clip_vertex *vertices,
                               int count) {
    size_t room = (size_t)count + (size_t)region->count;
    oc_clip_vertex *kept = calloc(room, sizeof *kept), *scratch = calloc(room, sizeof *scratch);
    FUZZ_CHECK(kept && scratch);
    memcpy(kept, vertices, (size_t)count * sizeof *kept);
    int left = oc_clip_polygon(region, kept, count, scratch, NULL);
    FUZZ_CHECK(left == 0 || (left >= 3 && (size_t)left <= room));
    check_finite(kept, left);
    free(kept);
    free(scratch);
}

static void fuzz_polygon(source *from, int dimensions) {
    oc_clip_region region = take_region(from);
    oc_clip_vertex vertices[MAX_CORNERS];
    int count = 3 + fuzz_byte(&from->input) % (MAX_CORNERS - 2);
    for (int i = 0; i < count; i++) vertices[i] = take_vertex(from, dimensions);
    clip_in_exact_room(&region, vertices, count);

    double sum = 0, area = 0;
    oc_clip_pieces pieces;
    FUZZ_CHECK(oc_clip_concave(&region, vertices, count, &pieces,
                               &(oc_clip_log){read_step, &sum}) == OC_OK);
    const oc_clip_vertex *piece = pieces.vertices;
    for (int i = 0; i < pieces.count; piece += pieces.sizes[i++]) {
        FUZZ_CHECK(pieces.sizes[i] >= 3);
        check_finite(piece, pieces.sizes[i]);
        area += twice_area(piece, pieces.sizes[i]);
    }
    oc_clip_pieces_free(&pieces);
    if (from->whole && dimensions == 2)
        FUZZ_CHECK(fabs(area - twice_area_inside(&region, vertices, count)) < 1e-6);
}

static void fuzz_tessellation(source *from, int dimensions) {
    double points[4 * MAX_CORNERS];
    int triangles[MAX_CORNERS][3], count = 3 + fuzz_byte(&from->input) % (MAX_CORNERS - 2);
    take_numbers(from, points, dimensions * count);
    FUZZ_CHECK(oc_tessellate(points, dimensions, count, *triangles) == OC_OK);

    /* Each side of the polygon is a side of one triangle, in the same direction. */
    int uses[MAX_CORNERS] = {0};
    for (int i = 0; i < 3 * (count - 2); i++) {
        int corner = triangles[i / 3][i % 3], next = triangles[i / 3][(i + 1) % 3];
        FUZZ_CHECK(corner >= 0 && corner < count && corner != next);
        uses[corner] += next == (corner + 1) % count;
    }
    for (int i = 0; i < count; i++) FUZZ_CHECK(uses[i] == 1);
}

typedef struct pixel_list {
    oc_scan_point pixels[MAX_LINE + 1];
    int count;
} pixel_list;

static void add_pixel(void *user, int x, int y) {
    pixel_list *list = user;
    FUZZ_CHECK(list->count <= MAX_LINE);
    list->pixels[list->count++] = (oc_scan_point){x, y};
}

static int32_t take_coordinate_near(fuzz_input *input, int32_t origin) {
    int16_t offset;
    fuzz_take(input, &offset, sizeof offset);
    return (int32_t)fmax(INT32_MIN, fmin(INT32_MAX, (double)origin + offset % MAX_LINE));
}

static void fuzz_line(fuzz_input *input) {
    oc_scan_point from, to;
    fuzz_take(input, &from, sizeof from);
    to.x = take_coordinate_near(input, from.x);
    to.y = take_coordinate_near(input, from.y);
    pixel_list dda = {0}, backwards = {0}, along_x = {0};
    oc_scan_dda(from, to, add_pixel, &dda, NULL);
    oc_scan_bresenham(to, from, add_pixel, &backwards, NULL);
    oc_scan_dda_along_x(from, to, add_pixel, &along_x, NULL);

    FUZZ_CHECK(along_x.count == abs(to.x - from.x) + 1 && dda.count == backwards.count);
    FUZZ_CHECK(dda.count == (int)fmax(abs(to.x - from.x), abs(to.y - from.y)) + 1);
    for (int i = 0; i < dda.count; i++) {
        oc_scan_point a = dda.pixels[i], b = backwards.pixels[dda.count - 1 - i];
        FUZZ_CHECK(a.x == b.x && a.y == b.y);
    }
}

static void add_span(void *user, int y, int x_begin, int x_end) {
    int(*counts)[FILL_SIZE] = user;
    FUZZ_CHECK(y >= 0 && y < FILL_SIZE && x_begin < x_end);
    for (int x = x_begin < 0 ? 0 : x_begin; x < x_end && x < FILL_SIZE; x++) counts[y][x]++;
}

static int32_t take_subpixels(source *from) {
    if (from->whole) return (int8_t)fuzz_byte(&from->input) * OC_SUBPIXELS / 4;
    int32_t value;
    fuzz_take(&from->input, &value, sizeof value);
    return value / (1 << fuzz_byte(&from->input) % 24);
}

static void fuzz_fill(source *from) {
    oc_scan_point points[MAX_FILL_POINTS];
    int sizes[3], counts[FILL_SIZE][FILL_SIZE] = {{0}};
    oc_scan_polygon polygon = {points, sizes, 3, fuzz_byte(&from->input) % 2};
    for (int i = 0; i < 3; i++) sizes[i] = fuzz_byte(&from->input) % (MAX_FILL_POINTS / 3 + 1);
    bool in_range = true;
    for (int i = 0; i < sizes[0] + sizes[1] + sizes[2]; i++) {
        points[i].x = take_subpixels(from);
        points[i].y = take_subpixels(from);
        in_range &= llabs(points[i].x) <= OC_MAX_SCAN_COORDINATE &&
                    llabs(points[i].y) <= OC_MAX_SCAN_COORDINATE;
    }
    oc_status status = oc_scan_fill(&polygon, 0, FILL_SIZE, add_span, counts, NULL);
    FUZZ_CHECK(status == (in_range ? OC_OK : OC_ERROR_LIMIT));
    for (int i = 0; in_range && i < FILL_SIZE * FILL_SIZE; i++) {
        int winding = winding_at(&polygon, i % FILL_SIZE, i / FILL_SIZE);
        FUZZ_CHECK(counts[i / FILL_SIZE][i % FILL_SIZE] ==
                   (polygon.rule == OC_NON_ZERO ? winding != 0 : winding & 1));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    source from = {{data, size}};
    int choice = fuzz_byte(&from.input), dimensions = 2 + choice / 2 % 3;
    from.whole = choice % 2;
    switch (choice / 6 % 5) {
    case 0: fuzz_segment(&from, dimensions); break;
    case 1: fuzz_polygon(&from, dimensions); break;
    case 2: fuzz_tessellation(&from, dimensions); break;
    case 3: fuzz_line(&from.input); break;
    default: fuzz_fill(&from);
    }
    return 0;
}
