/* The rasteriser against answers from section 3.5.1, and against one that really snaps vertices. */
#include <check.h>
#include <math.h>
#include <stdlib.h>

#include "conformance/util/random.h"
#include "ref/raster.h"
#include "ref/tests/run_suite.h"

enum { SIDE = 16, MAX_TRIANGLES = 64 };

static struct raster_triangle triangles[MAX_TRIANGLES];
static double values[MAX_TRIANGLES][3];
static size_t count;
static struct raster_pixel pixels[SIDE][SIDE];

struct point {
    double x, y; /* in the window */
    double z, w; /* the device depth, and the clip w */
    double value;
};

static void start(void)
{
    count = 0;
}

static void add(struct point a, struct point b, struct point c)
{
    const struct point points[3] = {a, b, c};
    triangles[count] = (struct raster_triangle){0};
    for (int i = 0; i < 3; i++) {
        const struct point p = points[i];
        double *clip = triangles[count].clip[i];
        clip[0] = (2 * p.x / SIDE - 1) * p.w;
        clip[1] = (2 * p.y / SIDE - 1) * p.w;
        clip[2] = p.z * p.w;
        clip[3] = p.w;
        values[count][i] = p.value;
    }
    count++;
}

static struct point flat(double x, double y, double z, double value)
{
    return (struct point){x, y, z, 1, value};
}

static const char *shade(const struct raster_shader *self, const struct raster_patch *patch,
                         struct glitmus_real color[4])
{
    (void)self;
    const double *v = values[patch->triangle];
    const struct glitmus_real corners[3] = {
        {v[0], v[0], v[0]}, {v[1], v[1], v[1]}, {v[2], v[2], v[2]}};
    color[0] = color[1] = color[2] = color[3] = raster_interpolate(patch, corners);
    return NULL;
}

static void draw(void)
{
    const struct raster_shader shader = {shade};
    struct raster *raster = raster_new(triangles, count, SIDE, SIDE, RASTER_LEGAL_SNAP);
    for (int y = 0; y < SIDE; y++) {
        ck_assert(raster && raster_row(raster, y, &shader, pixels[y]));
    }
    raster_free(raster);
}

START_TEST(values_follow_equation_3_8)
{
    /* At (4.5, 4.5) a = 1/2 and b = c = 1/4, so f = (1/4 / 2) / (1/2 + 1/4 / 2 + 1/4 / 4). */
    add((struct point){0.5, 0.5, 0, 1, 0}, (struct point){16.5, 0.5, 0, 2, 1},
        (struct point){0.5, 16.5, 0, 4, 0});
    draw();
    const struct glitmus_real seen = pixels[4][4].color[0];
    ck_assert_int_eq(pixels[4][4].coverage, RASTER_ALWAYS);
    ck_assert_double_eq_tol(seen.value, 2.0 / 11, 1e-12);
    ck_assert(seen.low < seen.value && seen.value < seen.high && seen.high - seen.low < 0.01);
    ck_assert_int_eq(pixels[4][0].coverage, RASTER_MAYBE);
    ck_assert_int_eq(pixels[12][12].coverage, RASTER_NEVER);
}
END_TEST

START_TEST(only_an_edge_with_identical_ends_is_watertight)
{
    const bool shared = _i == 0;
    const double end = shared ? 16 : 18;
    add(flat(0, 0, 0, 0.25), flat(16, 0, 0, 0.25), flat(16, 16, 0, 0.25));
    add(flat(0, 0, 0, 0.75), flat(end, end, 0, 0.75), flat(0, 16, 0, 0.75));
    draw();
    ck_assert_int_eq(pixels[7][7].coverage, shared ? RASTER_ALWAYS : RASTER_MAYBE);
    ck_assert(pixels[7][7].color[0].low <= 0.25 && pixels[7][7].color[0].high >= 0.75);
    ck_assert(pixels[6][7].color[0].high < 0.2501 && pixels[8][7].color[0].low > 0.7499);
}
END_TEST

START_TEST(a_fold_does_not_fill_a_pixel)
{
    add(flat(0, 0, 0, 1), flat(16, 0, 0, 1), flat(16, 16, 0, 1));
    add(flat(0, 0, 0, 1), flat(16, 16, 0, 1), flat(16, 1, 0.5, 1));
    draw();
    ck_assert_int_eq(pixels[7][7].coverage, RASTER_MAYBE);
}
END_TEST

START_TEST(the_nearer_surface_shows_and_a_tie_allows_both)
{
    /* The depths cross at x = 8.5. */
    add(flat(-20, -20, 0, 0.25), flat(60, -20, 0, 0.25), flat(-20, 60, 0, 0.25));
    add(flat(-21.5, -20, -0.3, 0.75), flat(58.5, -20, 0.5, 0.75), flat(-21.5, 60, -0.3, 0.75));
    draw();
    ck_assert(pixels[3][7].color[0].low > 0.7499 && pixels[3][9].color[0].high < 0.2501);
    ck_assert(pixels[3][8].color[0].low <= 0.25 && pixels[3][8].color[0].high >= 0.75);
    ck_assert_int_eq(pixels[3][8].coverage, RASTER_ALWAYS);
}
END_TEST

START_TEST(the_near_and_far_planes_cut_without_changing_values)
{
    /* z = (x - 8.5) / 4 and the value is x / 16. */
    add(flat(0, -20, -2.125, 0), flat(32, 8, 5.875, 2), flat(0, 40, -2.125, 0));
    draw();
    static const char expected[] = "....?#######?...";
    for (int x = 0; x < SIDE; x++) {
        ck_assert_int_eq(".?#"[pixels[8][x].coverage], expected[x]);
    }
    ck_assert_double_eq_tol(pixels[8][6].color[0].value, 6.5 / 16, 1e-12);
}
END_TEST

START_TEST(winding_holds_with_a_vertex_behind_the_eye)
{
    /* A floor below the eye, counter-clockwise from above; its last corner projects to the sky. */
    struct raster_triangle floor = {.clip = {{1, -1, 1, 3}, {-1, -1, 1, 3}, {0, -1, -4, -2}}};
    ck_assert_int_eq(raster_winding(&floor), 1);
    floor.clip[0][0] = -1;
    floor.clip[1][0] = 1;
    ck_assert_int_eq(raster_winding(&floor), -1);
}
END_TEST

START_TEST(only_a_sliver_may_turn)
{
    add(flat(1, 1, 0, 0), flat(15, 1, 0, 0), flat(8, 1.1, 0, 0));
    add(flat(1, 1, 0, 0), flat(15, 1, 0, 0), flat(8, 1.3, 0, 0));
    ck_assert(raster_may_turn(&triangles[0], SIDE, SIDE, RASTER_LEGAL_SNAP));
    ck_assert(!raster_may_turn(&triangles[1], SIDE, SIDE, RASTER_LEGAL_SNAP));
}
END_TEST

START_TEST(coordinates_that_are_not_finite_draw_nothing)
{
    add(flat(0, 0, 0, 0), flat(_i ? NAN : INFINITY, 0, 0, 0), flat(0, 16, 0, 0));
    draw();
    ck_assert_int_eq(pixels[2][2].coverage, RASTER_NEVER);
}
END_TEST

/* A plain rasteriser with 4 subpixel bits, which it rounds down or up, and a 16-bit depth buffer.
 */
static bool snapped_fragment(size_t index, int x, int y, double (*round_to)(double), double *depth,
                             double *value)
{
    double px[3], py[3], areas[3], total = 0, numerator = 0, denominator = 0, z = 0;
    for (int i = 0; i < 3; i++) {
        const double *clip = triangles[index].clip[i];
        px[i] = round_to((clip[0] / clip[3] + 1) * SIDE * 8) - (16 * x + 8) + 0x1p-10;
        py[i] = round_to((clip[1] / clip[3] + 1) * SIDE * 8) - (16 * y + 8) + 0x1p-20;
    }
    for (int i = 0; i < 3; i++) {
        areas[i] = px[(i + 1) % 3] * py[(i + 2) % 3] - px[(i + 2) % 3] * py[(i + 1) % 3];
        total += areas[i];
    }
    for (int i = 0; i < 3; i++) {
        const double *clip = triangles[index].clip[i];
        const double weight = areas[i] / total;
        if (!(weight > 0)) {
            return false;
        }
        numerator += weight * values[index][i] / clip[3];
        denominator += weight / clip[3];
        z += weight * clip[2] / clip[3];
    }
    *depth = round((z + 1) / 2 * 65535);
    *value = numerator / denominator;
    return true;
}

/* A grid that is crumpled enough to fold over itself. */
static void add_crumpled_grid(struct random *random)
{
    enum { POINTS = 5 };
    struct point grid[POINTS][POINTS];
    for (int i = 0; i < POINTS * POINTS; i++) {
        const int row = i / POINTS, column = i % POINTS;
        struct point *point = &grid[row][column];
        point->x = 4.0 * column + random_between(random, -3, 3);
        point->y = 4.0 * row + random_between(random, -3, 3);
        point->z = random_between(random, -0.9, 0.9);
        point->w = random_between(random, 1, 4);
        point->value = random_between(random, 0, 1);
    }
    for (int row = 0; row + 1 < POINTS; row++) {
        for (int column = 0; column + 1 < POINTS; column++) {
            add(grid[row][column], grid[row][column + 1], grid[row + 1][column]);
            add(grid[row + 1][column], grid[row][column + 1], grid[row + 1][column + 1]);
        }
    }
}

static bool snapped_pixel_is_allowed(int x, int y, double (*round_to)(double))
{
    const struct raster_pixel *pixel = &pixels[y][x];
    double nearest = INFINITY, shown = 0;
    for (size_t i = 0; i < count; i++) {
        double depth, value;
        if (snapped_fragment(i, x, y, round_to, &depth, &value) && depth < nearest) {
            nearest = depth;
            shown = value;
        }
    }
    if (isinf(nearest)) {
        return pixel->coverage != RASTER_ALWAYS;
    }
    return pixel->coverage != RASTER_NEVER && pixel->color[0].low <= shown &&
           shown <= pixel->color[0].high;
}

START_TEST(a_coarse_legal_rasteriser_stays_within_the_bounds)
{
    struct random random = {1};
    int covered = 0, sure = 0, wrong = 0;
    for (int trial = 0; trial < 150; trial++) {
        start();
        add_crumpled_grid(&random);
        add_crumpled_grid(&random);
        draw();
        for (int i = 0; i < SIDE * SIDE; i++) {
            const int x = i % SIDE, y = i / SIDE;
            wrong +=
                !snapped_pixel_is_allowed(x, y, floor) || !snapped_pixel_is_allowed(x, y, ceil);
            covered += pixels[y][x].coverage != RASTER_NEVER;
            sure += pixels[y][x].coverage == RASTER_ALWAYS;
        }
    }
    ck_assert_int_eq(wrong, 0);
    ck_assert_int_gt(sure, covered * 95 / 100);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("rasteriser");
    TCase *tests = tcase_create("rasteriser");
    tcase_set_timeout(tests, 120);
    tcase_add_checked_fixture(tests, start, NULL);
    tcase_add_test(tests, values_follow_equation_3_8);
    tcase_add_loop_test(tests, only_an_edge_with_identical_ends_is_watertight, 0, 2);
    tcase_add_test(tests, a_fold_does_not_fill_a_pixel);
    tcase_add_test(tests, the_nearer_surface_shows_and_a_tie_allows_both);
    tcase_add_test(tests, the_near_and_far_planes_cut_without_changing_values);
    tcase_add_test(tests, winding_holds_with_a_vertex_behind_the_eye);
    tcase_add_test(tests, only_a_sliver_may_turn);
    tcase_add_loop_test(tests, coordinates_that_are_not_finite_draw_nothing, 0, 2);
    tcase_add_test(tests, a_coarse_legal_rasteriser_stays_within_the_bounds);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
