/* outcode clip: its command line. */
#include "app/commands/clip_output.h"
#include "app/commands/commands.h"
#include "app/options/options.h"
#include "scene/settings.h"

#include <stdlib.h>

enum { DIGITS = 8 };
enum { BY_POINT_COUNT = -1, SUTHERLAND_HODGMAN = OC_NAIVE_CLIPPER + 1 };

static void print_help(void) {
    puts("Usage: outcode clip --window XMIN,YMIN,XMAX,YMAX [OPTION...] X,Y X,Y...\n"
         "       outcode clip [OPTION...] X,Y,Z,W X,Y,Z,W...\n\n"
         "Clips a point, a segment or a polygon, and prints the worked steps. 2D points are\n"
         "clipped against the window, and 4D points against the frustum -w <= x, y, z <= w.\n"
         "The boundary is inside. Outcodes read: far, near, top, bottom, right, left.\n\n"
         "Options:\n"
         "  --window XMIN,YMIN,XMAX,YMAX  the window for 2D points\n"
         "  --algorithm cohen-sutherland|liang-barsky|cyrus-beck|naive|sutherland-hodgman\n"
         "                    the first is the default for a segment; a polygon takes the last\n"
         "  --json            print {\"result\": [[x,y],...], \"steps\": [...]}; the result is []\n"
         "                    if nothing is left, and \"pieces\" holds each piece by itself\n"
         "  --help            show this text\n\n"
         "Example:\n"
         "  outcode clip --window 2,2,4,4 --algorithm liang-barsky 1,3 5,2");
}

typedef struct request {
    oc_clip_vertex *points;
    int count, dimensions;
    double window[4];
    bool has_window, json, help;
    int algorithm; /* an oc_line_clipper, or one of the two values above */
} request;

/* Outside this range, the clippers' products overflow or vanish. */
static void check_range(options *line, const char *text, const double *numbers, int count) {
    const double limit = OC_MAX_CLIP_COORDINATE;
    for (int i = 0; i < count; i++)
        if (numbers[i] != 0 && (fabs(numbers[i]) > limit || fabs(numbers[i]) < 1 / limit))
            usage_error(line, "'%s': a number must be 0, or from %g to %g in size", text, 1 / limit,
                        limit);
}

static void read_point(options *line, request *asked) {
    oc_clip_vertex *point = &asked->points[asked->count++];
    point->position[3] = 1;
    int dimensions = parse_numbers(line->value, point->position, 4);
    if (dimensions != 2 && dimensions != 4)
        usage_error(line, "'%s' is not a point: expected X,Y or X,Y,Z,W", line->value);
    if (asked->dimensions && dimensions != asked->dimensions)
        usage_error(line, "'%s': the points must be all 2D or all 4D", line->value);
    check_range(line, line->value, point->position, dimensions);
    asked->dimensions = dimensions;
}

static void read_window(options *line, request *asked) {
    const char *text = option_value(line);
    double *window = asked->window;
    if (parse_numbers(text, window, 4) != 4)
        usage_error(line, "--window '%s': expected XMIN,YMIN,XMAX,YMAX", text);
    if (window[0] > window[2] || window[1] > window[3])
        usage_error(line, "--window '%s': XMIN is above XMAX, or YMIN above YMAX", text);
    check_range(line, text, window, 4);
    asked->has_window = true;
}

static const setting algorithm_option = {
    "algorithm", SETTING_CHOICE, offsetof(request, algorithm),
    .names = (const char *const[]){[OC_COHEN_SUTHERLAND] = "cohen-sutherland",
                                   [OC_LIANG_BARSKY] = "liang-barsky",
                                   [OC_CYRUS_BECK] = "cyrus-beck",
                                   [OC_NAIVE_CLIPPER] = "naive",
                                   [SUTHERLAND_HODGMAN] = "sutherland-hodgman",
                                   NULL}};

static bool names_line_clipper(const request *asked) {
    return asked->algorithm != BY_POINT_COUNT && asked->algorithm != SUTHERLAND_HODGMAN;
}

static void check_request(options *line, const request *asked) {
    if (asked->count == 0) usage_error(line, "expected points, such as 1,3 5,2");
    if (asked->dimensions == 2 && !asked->has_window)
        usage_error(line, "2D points need --window XMIN,YMIN,XMAX,YMAX");
    if (names_line_clipper(asked) && asked->count != 2)
        usage_error(line, "a line clipper takes 2 points, not %d", asked->count);
    if (asked->algorithm == SUTHERLAND_HODGMAN && asked->count < 3)
        usage_error(line, "sutherland-hodgman takes 3 points or more, not %d", asked->count);
    if (!line->failed && asked->dimensions == 4 && asked->has_window)
        report("warning: 4D points are clipped against the frustum, not the window");
}

static bool read_request(int argc, char **argv, request *asked) {
    options line = options_begin("clip", argc, argv);
    while (!asked->help && options_next(&line)) {
        if (!line.name)
            read_point(&line, asked);
        else if (option_is(&line, "window"))
            read_window(&line, asked);
        else if (option_is(&line, "algorithm"))
            option_setting(&line, &algorithm_option, asked);
        else if (option_is(&line, "json"))
            asked->json = option_switch(&line);
        else if (option_is_help(&line))
            asked->help = true;
        else
            option_unknown(&line);
    }
    if (!asked->help) check_request(&line, asked);
    return !line.failed;
}

static clip_exercise exercise_of(const request *asked) {
    const double *window = asked->window;
    bool flat = asked->dimensions == 2;
    return (clip_exercise){.region =
                               flat ? oc_region_window(window[0], window[1], window[2], window[3])
                                    : oc_region_frustum(),
                           .shape = flat ? REGION_RECTANGLE : REGION_FRUSTUM,
                           .points = asked->points,
                           .count = asked->count,
                           .clipper = names_line_clipper(asked) ? (oc_line_clipper)asked->algorithm
                                                                : OC_COHEN_SUTHERLAND,
                           .digits = DIGITS};
}

int command_clip(int argc, char **argv) {
    request asked = {.points = calloc((size_t)argc, sizeof *asked.points),
                     .algorithm = BY_POINT_COUNT};
    if (!asked.points) return report("out of memory");

    int status = EXIT_SUCCESS;
    if (!read_request(argc, argv, &asked)) {
        status = EXIT_USAGE;
    } else if (asked.help) {
        print_help();
    } else {
        clip_exercise exercise = exercise_of(&asked);
        bool printed = asked.json ? print_exercise_json(&exercise) : print_exercise_text(&exercise);
        if (!printed) status = report("out of memory");
    }
    free(asked.points);
    return status;
}
