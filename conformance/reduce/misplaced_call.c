/* Asks the model for the colours with one call left out or moved, until they are the driver's. */
#include "conformance/reduce/misplaced_call.h"

#include "conformance/diagnose/attribute/call_names.h"

enum { MOST_CALLS_TO_MOVE = 64 };
static const size_t nowhere = SIZE_MAX;

/* With call `moved` put before call `place`. */
static bool predicts_driver(struct reducer *reducer, size_t moved, size_t place)
{
    const struct test_case *test = &reducer->reduced;
    const struct model *model = reducer->inquirer.model;
    struct account *account = &reducer->inquirer.account;
    struct test_case changed = {.api = test->api, .options = test->options};
    struct model_lighter lighter;
    struct error ignored;
    for (size_t i = 0; i < test->calls.count; i++) {
        if (i == place) {
            call_list_share(&changed.calls, &test->calls.calls[moved]);
        }
        if (i != moved) {
            call_list_share(&changed.calls, &test->calls.calls[i]);
        }
    }
    model_lighter_init(&lighter, model, model->formulas);
    bool fits = predict_samples(&changed, account->capabilities, &lighter.base, &account->predicted,
                                &ignored) &&
                account->predicted.count == reducer->outcome.count;
    for (size_t i = 0; fits && i < reducer->outcome.count; i++) {
        fits = prediction_holds(&account->predicted.samples[i], &reducer->outcome.observations[i]);
    }
    call_list_free(&changed.calls);
    const struct sample *shown = fits ? &account->predicted.samples[reducer->cause.sample] : NULL;
    return shown && !shown->undefined && judge_width(shown) <= JUDGE_TOO_WIDE;
}

static bool add_words(const struct reducer *reducer, size_t moved, size_t place,
                      struct finding *finding, struct arena *arena)
{
    const struct test_case *test = &reducer->reduced;
    const struct call_name name = call_name_of(test->api, &test->calls.calls[moved]);
    struct notation how = {0};
    if (place == nowhere) {
        notation_printf(&how, "had not been made");
    } else {
        notation_printf(&how, "had come before call %zu", place + 1);
    }
    finding->title =
        arena_printf(arena, "%s (in the reproducer, %s %s)", finding->title, name.whole,
                     place == nowhere ? "has no effect" : "takes effect too early");
    finding->diagnosis =
        arena_printf(arena, "%s; the driver behaves as if call %zu of the reproducer %s",
                     finding->diagnosis, moved + 1, how.text);
    return finding->title && finding->diagnosis;
}

bool name_misplaced_call(struct reducer *reducer, struct finding *finding, struct arena *arena)
{
    const size_t count = reducer->reduced.calls.count;
    const size_t shown = reducer->outcome.samples[reducer->cause.sample].call;
    /* Where calls that do not matter are left, some fit by chance. */
    if (reducer->caution == CAUTION_NO_TRIALS ||
        is_saturated(&reducer->outcome, reducer->cause.sample)) {
        return true;
    }
    /* A call that the reproducer needs after the wrong vertex must have acted on it. */
    for (size_t moved = shown + 1; count <= MOST_CALLS_TO_MOVE && moved < count; moved++) {
        for (size_t place = shown + 1; place-- > 0;) {
            if (predicts_driver(reducer, moved, place)) {
                return add_words(reducer, moved, place, finding, arena);
            }
        }
    }
    /* One call may set a value and another use it. More that fit only make the vertex dark. */
    size_t fitting = 0, last = 0;
    for (size_t moved = 0; moved < count; moved++) {
        if (predicts_driver(reducer, moved, nowhere)) {
            fitting++;
            last = moved;
        }
    }
    return fitting == 0 || fitting > 2 || add_words(reducer, last, nowhere, finding, arena);
}
