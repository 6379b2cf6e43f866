/* libFuzzer: any text is refused with a message, or expands to cases that print and read back. */
#include <stdlib.h>
#include <string.h>

#include "conformance/language/tests/round_trip.h"
#include "tools/catalog/apis.h"

enum { MOST_CASES = 3, MOST_PRINTED = 1000 };

/* Not if the text would pass the fuzzer's low limits, or holds calls that only a scene reads. */
static bool should_read_back(const struct test_case *test)
{
    size_t size = 0;
    for (size_t i = 0; i < test->calls.count && size < MOST_PRINTED; i++) {
        const struct call *call = &test->calls.calls[i];
        size += 1 + call->data_count;
        if (!test->options.scene_width && test->api->is_irrelevant(call->info->name)) {
            return false;
        }
    }
    return size < MOST_PRINTED;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const filters[] = {"*", "a.1"};
    const struct selection selection = {NULL, LEVEL_FULL, filters, COUNT_OF(filters)};
    struct suite *suite = suite_new(all_apis);
    struct error error = {0};
    struct test_case test = {0};
    const bool read = suite_add_text(suite, "fuzz.case", (const char *)data, size, &error);
    const struct case_source *source = read ? suite_select(suite, &selection, &error) : NULL;
    if (!source && !error.message[0]) {
        abort();
    }
    for (size_t i = 0; source && i < source->count && i < MOST_CASES; i++) {
        const size_t index = i ? source->count - i : 0;
        if (source->get(source, index, &test, &error) && should_read_back(&test) &&
            !round_trip(&test, &error)) {
            fprintf(stderr, "%s\n", error.message);
            abort();
        }
    }
    call_list_free(&test.calls);
    suite_free(suite);
    return 0;
}
