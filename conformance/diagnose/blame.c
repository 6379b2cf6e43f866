#include "conformance/diagnose/blame.h"

void blamer_init(struct blamer *blamer, struct driver *driver, const struct formula_set *known)
{
    *blamer = (struct blamer){.batch = {.driver = driver}};
    prober_init(&blamer->prober, driver, known);
}

void blamer_free(struct blamer *blamer)
{
    prober_free(&blamer->prober);
    panels_free(&blamer->panels);
    batch_free(&blamer->batch);
}

void blamer_stop_sharing(struct blamer *blamer)
{
    blamer->prober.fresh = true;
    panels_free(&blamer->panels);
}

bool blame_failures(struct blamer *blamer, struct inquiry *inquiries, size_t count,
                    struct error *error)
{
    bool blamed = inquire(&blamer->prober, inquiries, count, error);
    for (size_t i = 0; blamed && i < count; i++) {
        blamed = diagnose(&blamer->panels, &inquiries[i], error);
    }
    return blamed;
}

bool blame_case(struct blamer *blamer, struct test_case *test, struct inquiry *inquiry, bool *fails,
                struct error *error)
{
    test->options.fresh |= blamer->prober.fresh;
    if (!batch_run_one(&blamer->batch, test, &inquiry->outcome, error)) {
        return false;
    }
    *fails = judge_fails(&inquiry->outcome);
    return !*fails || blame_failures(blamer, inquiry, 1, error);
}
