/* The replay floor, against which the benchmark measures a run. */
/*
 * The driver's own time for one share of the shipped suite: opening it, replaying the calls and
 * reading the pixels. Making the calls is not timed, and nothing is compared.
 *
 *     bench_floor DRIVER SHARE SHARES
 */
#include <stdlib.h>

#include "conformance/judge/batch.h"
#include "conformance/language/suite.h"
#include "conformance/run/schedule.h"
#include "conformance/run/watchdog.h"
#include "tools/catalog/apis.h"
#include "tools/catalog/drivers.h"
#include "tools/command.h"

enum { BATCH_CASES = 256 };

static bool replay_share(struct driver *driver, const struct case_source *source, struct span share,
                         double *seconds, struct error *error)
{
    struct batch batch = {.driver = driver};
    struct lighter lighter = {.light = lighter_plain};
    struct test_case test = {0};
    bool going = true;
    for (uint32_t i = 0; going && i < share.count; i++) {
        struct slot slot;
        going = source->get(source, share.first + i, &test, error) &&
                batch_add(&batch, &test, &lighter, &slot, error);
        if (going && ((i + 1) % BATCH_CASES == 0 || i + 1 == share.count)) {
            *seconds -= monotonic_seconds();
            going = batch_run(&batch, error);
            *seconds += monotonic_seconds();
            batch_clear(&batch);
        }
    }
    batch_free(&batch);
    call_list_free(&test.calls);
    return going;
}

static bool measure(struct suite *suite, const char *name, size_t share, size_t shares,
                    struct error *error)
{
    const struct driver_options options = {.device = DRIVER_DEFAULT_DEVICE};
    const struct driver_type *type = driver_find(name, &options, error);
    if (!type || !suite_add_path(suite, command_cases_directory(), error)) {
        return false;
    }
    const struct selection selection = {.api = type->api, .level = LEVEL_DEFAULT};
    const struct case_source *source = suite_select(suite, &selection, error);
    double seconds = -monotonic_seconds();
    struct driver *driver = source ? type->open(type, &options, error) : NULL;
    seconds += monotonic_seconds();
    if (!driver) {
        return false;
    }
    const struct span all = {0, (uint32_t)source->count};
    const bool replayed =
        replay_share(driver, source, span_part(all, share, shares), &seconds, error);
    type->close(driver);
    if (replayed) {
        printf("%.3f\n", seconds);
    }
    return replayed;
}

int main(int argc, char **argv)
{
    const size_t share = argc == 4 ? strtoul(argv[2], NULL, 10) : 0;
    const size_t shares = argc == 4 ? strtoul(argv[3], NULL, 10) : 0;
    if (share < 1 || share > shares) {
        fputs("Usage: bench_floor DRIVER SHARE SHARES\n", stderr);
        return EXIT_BAD_INPUT;
    }
    struct error error;
    struct suite *suite = suite_new(all_apis);
    const bool measured =
        suite ? measure(suite, argv[1], share - 1, shares, &error) : error_no_memory(&error);
    suite_free(suite);
    return measured ? EXIT_EXPECTED : (int)command_fail(&error);
}
