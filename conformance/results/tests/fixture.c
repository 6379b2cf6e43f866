/* Builds made-up results, and the scratch folder of a test. */
#include "conformance/results/tests/fixture.h"

#include <ftw.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "ref/tests/run_suite.h"

struct results fixture_run(void)
{
    return (struct results){
        .driver = {"osmesa", "Example", "example rasteriser " MARKUP, "2.1 Example 1.0", "gl",
                   "OpenGL 2.1", true, 32, 6e-8},
        .run = {"1.0.0", "2026-01-02T03:04:05Z", 1.5, "glitmus run --driver osmesa", "default",
                "known.baseline", NULL, "0123abcd", 1, 1, 0, true},
    };
}

void fixture_add_case(struct results *results, const char *name, enum verdict verdict,
                      int32_t finding)
{
    static const char *const notes[VERDICT_COUNT] = {
        [VERDICT_SKIP] = "the driver lacks glClampColor",
        [VERDICT_CRASH] = "Segmentation fault",
        [VERDICT_TIMEOUT] = "no answer in 30 s",
    };
    if (!ARRAY_RESERVE(results->cases, results->case_capacity, results->case_count + 1)) {
        abort();
    }
    results->cases[results->case_count] = (struct case_result){arena_string(&results->arena, name),
                                                               notes[verdict],
                                                               (uint32_t)results->case_count,
                                                               8,
                                                               finding,
                                                               verdict};
    results->run.planned = ++results->case_count;
    results->totals.compared += 8;
    if (finding != NO_FINDING) {
        results->findings[finding].cases++;
        results->findings[finding].involved++;
    }
}

int32_t fixture_add_finding(struct results *results, const char *id, enum term term, bool known)
{
    const char *conditions[] = {"with a positional light", "with a local viewer"};
    const struct finding finding = {
        .id = id,
        .term = term,
        .title = arena_printf(&results->arena, "%s is wrong", term_infos[term].description),
        .formula = "no-quadratic",
        .diagnosis = "behaves as if the quadratic attenuation were ignored",
        .evidence = "explains 2 cases; no sample of 64 contradicts it",
        .specified = "att = 1 / (k0 + k1 d + k2 d^2)",
        .implemented = "att = 1 / (k0 + k1 d)",
        .section = term_infos[term].gl_section,
        .path = "raster-position",
        .known = known,
        .reason = known ? "reported upstream" : NULL,
        .conditions = conditions,
        .condition_count = COUNT_OF(conditions),
        .features = UINT64_C(0xfedcba9876543211),
        .routes = 5,
        .example_cost = 40,
        .example_index = 7,
        .example = "att.quadratic.4",
        .example_file = "cases/" MARKUP ".case",
        .example_comment = "Caf\u00e9 \U0001F4A1 " MARKUP,
        .example_line = 12,
        .color = {"the colour of vertex 0",
                  4,
                  {0.24, 0.24, 0.04, 1},
                  {0.23998, 0.23998, 0.03999, 0.99999},
                  {0.24002, 0.24002, 0.04001, 1},
                  {0.84, 0.84, 0.04, 1},
                  false},
        .measured = {term_infos[term].name, 1, {0.25}, {0.24999}, {0.25001}, {1}, false},
        .case_text = "// " MARKUP "\nglEnable(GL_LIGHTING);\nglEnable(GL_LIGHT0);\n",
        .program_text = "#include <stdio.h>\nint main(void) { return 1; }\n",
        .reproducer_calls = 2,
    };
    return results_add_finding(results, &finding);
}

struct picture fixture_picture(struct arena *arena, int side)
{
    struct picture picture = {"A ball. " MARKUP, side, side, NULL};
    picture.pixels = arena_alloc(arena, picture_area(&picture) * sizeof *picture.pixels);
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            const float x = (2.0F * (float)column + 1) / (float)side - 1;
            const float y = (2.0F * (float)row + 1) / (float)side - 1;
            const float depth = 1 - x * x - y * y, shade = sqrtf(fmaxf(depth, 0)) / 2;
            const enum pixel_verdict judged = x > 0 ? PIXEL_FAIL : PIXEL_PASS;
            picture.pixels[row * side + column] = (struct pixel){
                {shade, shade / 2, 0.25F, 1},
                {x > 0 ? 2 * shade : shade, shade / 2, 0.25F, 1},
                1e-5F,
                depth < 0      ? PIXEL_EMPTY
                : depth < 0.1F ? PIXEL_UNJUDGED
                               : judged,
            };
        }
    }
    return picture;
}

static void add_plot_and_scene(struct results *results)
{
    enum { POINTS = 9 };
    struct plot_point *points = arena_alloc(&results->arena, POINTS * sizeof *points);
    for (int i = 0; i < POINTS; i++) {
        const double distance = pow(2, i - 4), att = 1 / (1 + distance * distance);
        points[i] = (struct plot_point){distance, att, att - 1e-4, att + 1e-4, i < 6 ? att : 1};
    }
    results->plots = calloc(1, sizeof *results->plots);
    results->scenes = calloc(1, sizeof *results->scenes);
    results->gone = calloc(1, sizeof *results->gone);
    if (!results->plots || !results->scenes || !results->gone) {
        abort();
    }
    results->plots[results->plot_count++] =
        (struct plot){TERM_ATT, "att against distance", "distance", "att", true, points, POINTS};
    results->scenes[results->scene_count++] =
        (struct scene_result){"scene.ball", 52, 48, fixture_picture(&results->arena, 4)};
    results->gone[results->gone_count++] = "spot.exponent";
}

struct results fixture_full(void)
{
    struct results results = fixture_run();
    const int32_t att = fixture_add_finding(&results, "att.no-quadratic", TERM_ATT, false);
    const int32_t spot = fixture_add_finding(&results, "spot.cutoff", TERM_SPOT, false);
    const int32_t known = fixture_add_finding(&results, "f_i.gate", TERM_F_I, true);
    results.findings[att].picture = fixture_picture(&results.arena, 8);
    fixture_add_case(&results, "att.constant.1", VERDICT_PASS, NO_FINDING);
    fixture_add_case(&results, "att.quadratic.1", VERDICT_FAIL, att);
    fixture_add_case(&results, "att.quadratic.4", VERDICT_FAIL, att);
    fixture_add_case(&results, "spot.edge", VERDICT_FAIL, spot);
    fixture_add_case(&results, "gate.grazing", VERDICT_KNOWN, known);
    fixture_add_case(&results, "clamp.off", VERDICT_SKIP, NO_FINDING);
    fixture_add_case(&results, "list.nested", VERDICT_CRASH, NO_FINDING);
    fixture_add_case(&results, "list.deep", VERDICT_TIMEOUT, NO_FINDING);
    results.totals.undefined = 3;
    results.totals.too_wide = 2;
    results.totals.checks = 11;
    results.totals.terms[TERM_ATT] = (struct term_totals){24, 8, 0.6};
    results.totals.terms[TERM_SPOT] = (struct term_totals){8, 8, 0.01};
    results.totals.terms[TERM_F_I] = (struct term_totals){8, 8, 0.5};
    results.totals.terms[TERM_DIFFUSE] = (struct term_totals){40, 16, 2e-7};
    results.totals.terms[TERM_HALFWAY] = (struct term_totals){8, 0, 0};
    results.findings[att].involved = 3;
    results.findings[att].hides = 1U << TERM_HALFWAY | 1U << TERM_DIFFUSE;
    add_plot_and_scene(&results);
    return results;
}

static char scratch[PATH_MAX];

void fixture_enter_scratch(void)
{
    const char *parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/glitmus-test.XXXXXX", parent ? parent : "/tmp");
    ck_assert(mkdtemp(scratch) && chdir(scratch) == 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

void fixture_leave_scratch(void)
{
    ck_assert(chdir("/") == 0 && nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0);
}

char *fixture_read_file(const char *path)
{
    FILE *stream = fopen(path, "r");
    ck_assert_msg(stream, "%s is missing", path);
    char *text = NULL;
    size_t size = 0;
    ck_assert_int_gt(getdelim(&text, &size, '\0', stream), 0);
    fclose(stream);
    return text;
}

int fixture_run_tests(const char *name, TCase *tests)
{
    Suite *suite = suite_create(name);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
