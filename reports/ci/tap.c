/* Writes a run as TAP, with a test point for each case. */
#include "reports/ci/tap.h"

#include "conformance/util/text.h"
#include "reports/ci/remark.h"

static void write_line(const char *start, const char *text, FILE *stream)
{
    fputs(start, stream);
    text_write_plain(text ? text : "", false, stream);
    fputc('\n', stream);
}

static void write_point(const struct results *results, size_t index, FILE *stream)
{
    const struct case_result *result = &results->cases[index];
    const bool ok = result->verdict == VERDICT_PASS || result->verdict == VERDICT_SKIP;
    char remark[REMARK_SIZE];
    remark_on_case(results, result, remark);
    fprintf(stream, "%s %zu - ", ok ? "ok" : "not ok", index + 1);
    text_write_plain(result->name, false, stream);
    if (result->verdict == VERDICT_PASS) {
        fputc('\n', stream);
    } else if (verdict_unexpected(result->verdict)) {
        /* On a line of its own, where no text can be taken for a directive. */
        fprintf(stream, "\n# %s", verdict_name(result->verdict));
        write_line(": ", remark, stream);
    } else {
        write_line(ok ? " # SKIP " : " # TODO known deviation: ", remark, stream);
    }
}

void tap_write(const struct results *results, FILE *stream)
{
    fprintf(stream, "1..%zu%s\n", results->run.planned,
            results->run.planned ? "" : " # SKIP this shard has no cases");
    write_line("# renderer: ", results->driver.renderer, stream);
    write_line("# version: ", results->driver.version, stream);
    for (size_t i = 0; i < results->case_count; i++) {
        write_point(results, i, stream);
    }
    for (size_t i = 0; i < results->gone_count; i++) {
        write_line("# known deviation that did not show: ", results->gone[i], stream);
    }
    if (!results->run.complete) {
        tap_bail_out("the run is incomplete", stream);
    }
}

void tap_bail_out(const char *reason, FILE *stream)
{
    write_line("Bail out! ", reason, stream);
}
