/* Names the first case that an EGL library fails, and exits 1. It makes no diagnosis. */
#include <stdlib.h>
#include <string.h>

#include "conformance/drivers/tests/driver_leaks.h"
#include "conformance/judge/batch.h"
#include "conformance/language/suite.h"
#include "tools/catalog/apis.h"
#include "tools/catalog/drivers.h"

/* Each batch takes cases from all over the suite, so that most faults show in the first. */
enum { BATCH_SIZE = 128 };

static struct error error;

static void require(bool ok)
{
    if (!ok) {
        fprintf(stderr, "first_failure: %s\n", error.message);
        exit(2);
    }
}

/* The index of a failing case among every `stride`-th from `first`, or the count of cases. */
static size_t try_batch(struct batch *batch, const struct case_source *cases, size_t first,
                        size_t stride)
{
    static struct test_case test;
    struct lighter lighter = {.light = lighter_plain};
    struct slot slots[BATCH_SIZE];
    batch_clear(batch);
    for (size_t i = first; i < cases->count; i += stride) {
        require(cases->get(cases, i, &test, &error) &&
                batch_add(batch, &test, &lighter, &slots[i / stride], &error));
    }
    require(batch_run(batch, &error));
    for (size_t i = first; i < cases->count; i += stride) {
        const struct outcome outcome = batch_outcome(batch, NULL, &slots[i / stride]);
        if (judge_fails(&outcome)) {
            return i;
        }
    }
    return cases->count;
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        fputs("usage: first_failure LIBRARY CASES quick|default\n", stderr);
        return 2;
    }
    const struct driver_options options = {.library = argv[1], .device = DRIVER_DEFAULT_DEVICE};
    const struct driver_type *type = driver_find("egl", &options, &error);
    require(type != NULL);
    static struct suite *suite;
    suite = suite_new(all_apis);
    require(suite && suite_add_path(suite, argv[2], &error));
    const struct selection selection = {
        .api = type->api, .level = strcmp(argv[3], "quick") == 0 ? LEVEL_QUICK : LEVEL_DEFAULT};
    const struct case_source *cases = suite_select(suite, &selection, &error);
    driver_set_environment();
    struct batch batch = {.driver = cases ? type->open(type, &options, &error) : NULL};
    require(batch.driver != NULL);

    const size_t stride = cases->count / BATCH_SIZE + 1;
    size_t failing = cases->count;
    for (size_t first = 0; first < stride && failing == cases->count; first++) {
        failing = try_batch(&batch, cases, first, stride);
    }
    type->close(batch.driver);
    batch_free(&batch);
    if (failing == cases->count) {
        return 0;
    }
    char name[CASE_NAME_SIZE];
    cases->name(cases, failing, name);
    puts(name);
    return 1;
}
