/* Writes a run as one JUnit suite, with a test for each case. */
#include "reports/ci/junit.h"

#include <string.h>

#include "reports/ci/remark.h"
#include "reports/ci/xml.h"
#include "reports/common/wording.h"

static void write_property(const char *name, const char *value, FILE *stream)
{
    if (value) {
        fputs("      <property", stream);
        xml_write_attribute("name", name, stream);
        xml_write_attribute("value", value, stream);
        fputs("/>\n", stream);
    }
}

/* The schema of Jenkins's xUnit plug-in has `skipped` only on a single suite. */
static void write_totals(const struct results *results, bool with_skipped, FILE *stream)
{
    struct summary summary;
    results_summarize(results, &summary);
    const size_t *verdicts = summary.verdicts;
    const size_t incomplete = !results->run.complete;
    fprintf(stream, " name=\"glitmus\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"",
            results->case_count + incomplete, verdicts[VERDICT_FAIL],
            verdicts[VERDICT_CRASH] + verdicts[VERDICT_TIMEOUT] + incomplete, results->run.seconds);
    if (with_skipped) {
        fprintf(stream, " skipped=\"%zu\"", verdicts[VERDICT_SKIP] + verdicts[VERDICT_KNOWN]);
    }
}

static void write_line(const char *label, const char *text, FILE *stream)
{
    if (text) {
        fputs(label, stream);
        xml_write_text(text, stream);
        fputc('\n', stream);
    }
}

static void write_details(const struct results *results, const struct case_result *result,
                          FILE *stream)
{
    if (result->finding != NO_FINDING) {
        const struct finding *finding = &results->findings[result->finding];
        write_line("", finding_detail(finding), stream);
        write_line("Specified: ", finding->specified, stream);
        write_line("Driver: ", finding->implemented, stream);
    }
    if (results->run.command) {
        fputs("Rerun: ", stream);
        xml_write_text(results->run.command, stream);
        fputs(" --filter ", stream);
        xml_write_text(result->name, stream);
    }
}

static void write_outcome(const struct results *results, const struct case_result *result,
                          FILE *stream)
{
    char remark[REMARK_SIZE];
    remark_on_case(results, result, remark);
    if (!verdict_unexpected(result->verdict)) {
        fprintf(stream, "<skipped message=\"%s",
                result->verdict == VERDICT_KNOWN ? "known deviation: " : "");
        xml_write_text(remark, stream);
        fputs("\"/>", stream);
        return;
    }
    const char *element = result->verdict == VERDICT_FAIL ? "failure" : "error";
    fprintf(stream, "<%s type=\"%s\"", element,
            result->finding == NO_FINDING
                ? verdict_name(result->verdict)
                : term_infos[results->findings[result->finding].term].name);
    xml_write_attribute("message", remark, stream);
    fputc('>', stream);
    write_details(results, result, stream);
    fprintf(stream, "</%s>", element);
}

static void write_case(const struct results *results, const struct case_result *result,
                       FILE *stream)
{
    char group[128];
    snprintf(group, sizeof group, "glitmus.%.*s", (int)strcspn(result->name, "."), result->name);
    fputs("    <testcase", stream);
    xml_write_attribute("classname", group, stream);
    xml_write_attribute("name", result->name, stream);
    if (result->verdict == VERDICT_PASS) {
        fputs("/>\n", stream);
        return;
    }
    fputc('>', stream);
    write_outcome(results, result, stream);
    fputs("</testcase>\n", stream);
}

void junit_write(const struct results *results, FILE *stream)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites", stream);
    write_totals(results, false, stream);
    fputs(">\n  <testsuite", stream);
    write_totals(results, true, stream);
    if (results->run.started) {
        xml_write_attribute("timestamp", results->run.started, stream);
    }
    fputs(">\n    <properties>\n", stream);
    write_property("driver", results->driver.name, stream);
    write_property("vendor", results->driver.vendor, stream);
    write_property("renderer", results->driver.renderer, stream);
    write_property("version", results->driver.version, stream);
    write_property("baseline", results->run.baseline, stream);
    fputs("    </properties>\n", stream);
    for (size_t i = 0; i < results->case_count; i++) {
        write_case(results, &results->cases[i], stream);
    }
    if (!results->run.complete) {
        fprintf(stream,
                "    <testcase classname=\"glitmus\" name=\"complete\"><error type=\"incomplete\""
                " message=\"the run judged %zu of %zu cases\"/></testcase>\n",
                results->case_count, results->run.planned);
    }
    fputs("  </testsuite>\n</testsuites>\n", stream);
}
