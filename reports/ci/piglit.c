/* Writes piglit's result lines and its XML profile. */
#include "reports/ci/piglit.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/util/text.h"
#include "reports/ci/remark.h"
#include "reports/ci/xml.h"

/* Case names are made of [a-z0-9_.-], so they need no escaping here. */

static const char *const status_names[] = {
    [PIGLIT_SKIP] = "skip", [PIGLIT_PASS] = "pass", [PIGLIT_WARN] = "warn", [PIGLIT_FAIL] = "fail"};

enum piglit_status piglit_status_of(enum verdict verdict)
{
    switch (verdict) {
    case VERDICT_PASS:
        return PIGLIT_PASS;
    case VERDICT_SKIP:
        return PIGLIT_SKIP;
    case VERDICT_KNOWN:
        return PIGLIT_WARN;
    default:
        return PIGLIT_FAIL;
    }
}

void piglit_write_subtest_list(const struct case_source *source, FILE *stream)
{
    fputs("PIGLIT: {\"enumerate subtests\": [", stream);
    for (size_t i = 0; i < source->count; i++) {
        char name[CASE_NAME_SIZE];
        source->name(source, i, name);
        fprintf(stream, "%s\"%s\"", i ? ", " : "", name);
    }
    fputs("]}\n", stream);
}

void piglit_write_subtest(const struct results *results, const struct case_result *result,
                          FILE *stream)
{
    if (result->verdict != VERDICT_PASS) {
        char remark[REMARK_SIZE];
        remark_on_case(results, result, remark);
        fprintf(stream, "%s %s: ", verdict_name(result->verdict), result->name);
        text_write_plain(remark, false, stream);
        fputc('\n', stream);
    }
    fprintf(stream, "PIGLIT: {\"subtest\": {\"%s\" : \"%s\"}}\n", result->name,
            status_names[piglit_status_of(result->verdict)]);
}

void piglit_write_result(enum piglit_status status, FILE *stream)
{
    /* deqp-runner matches this line literally, with the space before the brace. */
    fprintf(stream, "PIGLIT: {\"result\": \"%s\" }\n", status_names[status]);
}

struct groups {
    char (*names)[CASE_NAME_SIZE];
    size_t count, capacity;
};

static bool find_groups(const struct case_source *source, struct groups *groups)
{
    for (size_t i = 0; i < source->count; i++) {
        char name[CASE_NAME_SIZE];
        source->name(source, i, name);
        name[strcspn(name, ".")] = '\0';
        size_t unseen = groups->count;
        while (unseen > 0 && strcmp(groups->names[unseen - 1], name) != 0) {
            unseen--;
        }
        if (unseen == 0) {
            if (!ARRAY_RESERVE(groups->names, groups->capacity, groups->count + 1)) {
                return false;
            }
            memcpy(groups->names[groups->count++], name, sizeof name);
        }
    }
    return true;
}

/* A Python string, inside an XML attribute. */
static void write_word(const char *word, FILE *stream)
{
    fputc('\'', stream);
    while (*word) {
        const uint32_t character = text_next(&word);
        char bytes[5];
        text_encode(character, bytes);
        if (character < ' ' || character == '\'' || character == '\\') {
            fprintf(stream, "\\x%02x", (unsigned)character);
        } else {
            xml_write_text(bytes, stream);
        }
    }
    fputs("', ", stream);
}

bool piglit_write_profile(const struct case_source *source, const char *const *words,
                          size_t word_count, FILE *stream, struct error *error)
{
    struct groups groups = {0};
    if (!find_groups(source, &groups)) {
        free(groups.names);
        return error_no_memory(error);
    }
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"
            "<PiglitTestList count=\"%zu\" name=\"glitmus\">\n",
            groups.count);
    for (size_t i = 0; i < groups.count; i++) {
        const char *group = groups.names[i];
        fprintf(stream,
                "  <Test type=\"gl\" name=\"glitmus@%s\">\n    <option name=\"command\" value=\"[",
                group);
        for (size_t j = 0; j < word_count; j++) {
            write_word(words[j], stream);
        }
        fprintf(stream,
                "'--filter', '%s', '--filter', '%s.*']\"/>\n"
                "    <option name=\"run_concurrent\" value=\"True\"/>\n  </Test>\n",
                group, group);
    }
    fputs("</PiglitTestList>\n", stream);
    free(groups.names);
    return true;
}
