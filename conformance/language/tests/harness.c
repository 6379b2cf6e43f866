/* Reads text as the tests of the language need it. */
#include "conformance/language/tests/harness.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/calls/print.h"
#include "ref/tests/run_suite.h"
#include "tools/catalog/apis.h"

static bool describe(const struct case_source *source, bool calls, FILE *stream,
                     struct error *error)
{
    struct test_case test = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < source->count; i++) {
        char name[CASE_NAME_SIZE];
        source->name(source, i, name);
        fprintf(stream, "%s%s", !i ? "" : calls ? " | " : " ", calls ? "" : name);
        ok = source->get(source, i, &test, error);
        ck_assert_str_eq(test.name, name);
        for (size_t j = 0; ok && calls && j < test.calls.count; j++) {
            fputs(j ? " " : "", stream);
            call_print(test.api, &test.calls.calls[j], PRINT_CASE, stream);
        }
    }
    call_list_free(&test.calls);
    return ok;
}

static const char *result_of(const char *file, const char *bytes, size_t size,
                             const struct selection *selection, bool calls)
{
    static const struct selection all = {.level = LEVEL_FULL};
    static struct error error;
    static char result[1 << 16];
    result[0] = '\0';
    FILE *stream = fmemopen(result, sizeof result, "w");
    struct suite *suite = suite_new(all_apis);
    const bool read = suite_add_text(suite, file, bytes, size, &error);
    const struct case_source *source =
        read ? suite_select(suite, selection ? selection : &all, &error) : NULL;
    const bool ok = source && describe(source, calls, stream, &error);
    fclose(stream);
    suite_free(suite);
    return ok ? result : error.message;
}

const char *calls_of_bytes(const char *bytes, size_t size)
{
    return result_of("t.case", bytes, size, NULL, true);
}

const char *calls_of(const char *text)
{
    return calls_of_bytes(text, strlen(text));
}

const char *calls_of_file(const char *file, const char *text)
{
    return result_of(file, text, strlen(text), NULL, true);
}

const char *names_of(const char *text, const struct selection *selection)
{
    return result_of("t.case", text, strlen(text), selection, false);
}

int run_tests(const char *name, TCase *tests)
{
    Suite *suite = suite_create(name);
    tcase_set_timeout(tests, 120);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
