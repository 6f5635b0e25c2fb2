/* Finding the plane of a polygon, by Newell's method, and telling whether it is convex.
 *
 * I. E. Sutherland, R. F. Sproull and R. A. Schumacker, "A characterization of ten hidden-surface
 * algorithms", ACM Computing Surveys 6(1), 1974. */
#include "clip/outline.h"

#include <math.h>

static double twice_area(const oc_outline *outline) {
    oc_point2 first = oc_outline_corner(outline, 0);
    double sum = 0;
    for (int i = 2; i < outline->count; i++)
        sum += oc_turn(first, oc_outline_corner(outline, i - 1), oc_outline_corner(outline, i));
    return sum;
}

oc_outline oc_outline_of(const double *points, int dimensions, int count) {
    oc_outline best = {points, dimensions, count, 0, 1};
    double largest = 0;
    for (int first = 0; first < dimensions; first++) {
        for (int second = first + 1; second < dimensions; second++) {
            double area = twice_area(&(oc_outline){points, dimensions, count, first, second});
            if (!(fabs(area) > largest)) continue;
            largest = fabs(area);
            best.x_axis = area > 0 ? first : second; /* exchanging the axes is a mirroring */
            best.y_axis = area > 0 ? second : first;
        }
    }
    return best;
}

static bool ascends(oc_point2 from, oc_point2 to) {
    return to.y > from.y || (to.y == from.y && to.x > from.x);
}

bool oc_outline_is_convex(const oc_outline *outline, bool allow_straight) {
    oc_point2 a = oc_outline_corner(outline, outline->count - 2);
    oc_point2 b = oc_outline_corner(outline, outline->count - 1);
    int summits = 0; /* a five-pointed star turns left everywhere too, but has two */
    for (int i = 0; i < outline->count; i++) {
        oc_point2 c = oc_outline_corner(outline, i);
        double turn = oc_turn(a, b, c);
        bool straight = turn == 0 && oc_advance(a, b, c) > 0;
        if (!(turn > 0 || (straight && allow_straight))) return false;
        summits += ascends(a, b) && !ascends(b, c);
        a = b;
        b = c;
    }
    return summits == 1;
}
