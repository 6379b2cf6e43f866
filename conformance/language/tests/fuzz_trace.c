/* libFuzzer: any text after the first line of a dump is refused with a message, or gives cases. */
#include <stdlib.h>
#include <string.h>

#include "conformance/calls/print.h"
#include "conformance/language/suite.h"
#include "tools/catalog/apis.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void print_the_case(struct suite *suite)
{
    const struct selection selection = {.level = LEVEL_FULL};
    struct error error;
    struct test_case test = {0};
    char *text = NULL;
    size_t size = 0;
    const struct case_source *source = suite_select(suite, &selection, &error);
    FILE *stream = open_memstream(&text, &size);
    if (!stream || !source || source->count == 0 || !source->get(source, 0, &test, &error)) {
        abort();
    }
    case_print(&test, stream);
    fclose(stream);
    free(text);
    call_list_free(&test.calls);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char first_line[] = "0 glFlush()\n";
    char *text = malloc(sizeof first_line + size);
    struct suite *suite = suite_new(all_apis);
    if (!text || !suite) {
        abort();
    }
    memcpy(stpcpy(text, first_line), data, size);
    struct error error = {0};
    if (suite_add_text(suite, "fuzz.txt", text, strlen(first_line) + size, &error)) {
        print_the_case(suite);
    } else if (!error.message[0]) {
        abort();
    }
    suite_free(suite);
    free(text);
    return 0;
}
