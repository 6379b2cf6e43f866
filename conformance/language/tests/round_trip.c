/* Checks that printed calls read back the same. */
#include "conformance/language/tests/round_trip.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/calls/print.h"
#include "tools/catalog/apis.h"

static bool same_number(double a, double b)
{
    return !signbit(a) == !signbit(b) && (a == b || (isnan(a) && isnan(b)));
}

static bool same_call(const struct call *a, const struct call *b)
{
    bool same = a->info == b->info && !a->data == !b->data && a->data_count == b->data_count &&
                (!a->data || a->data_type == b->data_type);
    for (int i = 0; same && i < a->info->parameter_count; i++) {
        same = same_number(a->arguments[i], b->arguments[i]);
    }
    for (size_t i = 0; same && i < a->data_count; i++) {
        same = same_number(call_element(a, i), call_element(b, i));
    }
    return same;
}

static bool compare(const struct test_case *a, const struct test_case *b, struct error *error)
{
    if (strcmp(a->name, b->name) != 0 || a->calls.count != b->calls.count ||
        a->stated_count != b->stated_count || a->options.rgba8 != b->options.rgba8 ||
        a->options.scene_width != b->options.scene_width) {
        return error_set(error, ERROR_INPUT, "%s reads back as another case", a->name);
    }
    for (size_t i = 0; i < a->calls.count; i++) {
        if (!same_call(&a->calls.calls[i], &b->calls.calls[i])) {
            return error_set(error, ERROR_INPUT, "call %zu of %s, %s, reads back otherwise", i,
                             a->name, a->calls.calls[i].info->name);
        }
    }
    return true;
}

bool round_trip(const struct test_case *test, struct error *error)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream) {
        return error_no_memory(error);
    }
    case_print(test, stream);
    fclose(stream);
    const struct selection selection = {.level = LEVEL_FULL};
    struct suite *suite = suite_new(all_apis);
    struct test_case again = {0};
    const bool read = suite_add_text(suite, "printed.case", text, size, error);
    const struct case_source *source = read ? suite_select(suite, &selection, error) : NULL;
    const bool ok = source && source->get(source, 0, &again, error) && compare(test, &again, error);
    call_list_free(&again.calls);
    suite_free(suite);
    free(text);
    return ok;
}
