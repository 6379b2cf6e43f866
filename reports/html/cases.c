/* The cases: crashes as a list, and all of them as data for cases.js to search. */
#include <stdlib.h>
#include <string.h>

#include "conformance/results/json_text.h"
#include "reports/html/sections.h"

enum { CASES_RATION = 1500 * KILOBYTE, FAILING_ROWS = 20000, LONGEST_ESCAPE = 6 };

static void write_accident(struct page *page, const struct case_result *result)
{
    page_print(page, "<li>");
    page_badge(page, result->verdict == VERDICT_KNOWN ? STATUS_KNOWN : STATUS_FAIL,
               verdict_name(result->verdict));
    page_print(page, "<code>%s</code><span class=quiet>%s</span>\n", result->name, result->note);
}

void write_accidents(const struct report *report)
{
    enum { LISTED = 20 };
    static const enum verdict order[] = {VERDICT_CRASH, VERDICT_TIMEOUT, VERDICT_KNOWN};
    struct page *page = report->page;
    const struct results *results = report->results;
    size_t total = 0, listed = 0;
    for (size_t kind = 0; kind < COUNT_OF(order); kind++) {
        for (size_t i = 0, count = 0; i < results->case_count; i++) {
            const struct case_result *result = &results->cases[i];
            if (result->verdict != order[kind] || !case_is_accident(result)) {
                continue;
            }
            if (total++ == 0) {
                page_start_section(page, "crashes", "Crashes and time-outs");
                page_print(page, "<ul class='card lines'>\n");
            }
            if (count++ < LISTED) {
                write_accident(page, result);
                listed++;
            }
        }
    }
    if (total == 0) {
        return;
    }
    page_print(page, "</ul>\n");
    if (listed < total) {
        page_print(page, "<p class=quiet>And %s more, under <a href='#cases'>Cases</a>.</p>\n",
                   phrase_count(total - listed).text);
    }
    page_print(page, "</section>\n");
}

static size_t shared_start(const char *one, const char *other)
{
    size_t length = 0;
    while (one[length] && one[length] == other[length] && (unsigned char)one[length] < 0x80) {
        length++;
    }
    return length;
}

/* [characters shared with the name before, the rest of the name, samples, finding, note] */
static void write_row(FILE *stream, const struct case_result *result,
                      const struct case_result *before)
{
    const size_t shared = before ? shared_start(result->name, before->name) : 0;
    fprintf(stream, "%s[%zu,", before ? "," : "", shared);
    json_write_text(result->name + shared, stream);
    fprintf(stream, ",%lu", (unsigned long)result->samples);
    if (result->finding != NO_FINDING || result->note) {
        fprintf(stream, ",%ld", (long)result->finding);
    }
    if (result->note && before && before->note && strcmp(result->note, before->note) == 0) {
        fputs(",true", stream);
    } else if (result->note) {
        fputc(',', stream);
        json_write_text(result->note, stream);
    }
    fputc(']', stream);
}

/* Writes rows until only `spare` bytes of the ration are left. Each finding gets its share. */
static size_t write_rows(const struct report *report, enum verdict verdict, size_t spare,
                         size_t *rows_by_finding)
{
    const struct results *results = report->results;
    const size_t share = report->summary.verdicts[verdict] <= FAILING_ROWS
                             ? FAILING_ROWS
                             : FAILING_ROWS / (results->finding_count + 1) + 1;
    const struct case_result *before = NULL;
    size_t written = 0;
    for (size_t i = 0; i < results->case_count; i++) {
        const struct case_result *result = &results->cases[i];
        if (result->verdict != verdict ||
            (result->finding != NO_FINDING && rows_by_finding[result->finding]++ >= share)) {
            continue;
        }
        const size_t length = strlen(result->name) + strlen(text_or(result->note, ""));
        if (page_room(report->page) <= spare + LONGEST_ESCAPE * length) {
            break;
        }
        write_row(report->page->stream, result, before);
        before = result;
        written++;
    }
    return written;
}

static size_t write_data(const struct report *report, size_t *rows_by_finding)
{
    static const enum verdict order[VERDICT_COUNT] = {VERDICT_CRASH, VERDICT_TIMEOUT, VERDICT_FAIL,
                                                      VERDICT_KNOWN, VERDICT_SKIP,    VERDICT_PASS};
    struct page *page = report->page;
    size_t written = 0, waiting = report->results->case_count;
    page_ration(page, CASES_RATION);
    page_print(page, "<script type=application/json id=case-data>[");
    for (size_t i = 0; i < VERDICT_COUNT; i++) {
        const size_t count = report->summary.verdicts[order[i]];
        waiting -= count;
        page_print(page, "%s{\"verdict\":\"%s\",\"total\":%zu,\"rows\":[", i ? ",\n" : "",
                   verdict_name(order[i]), count);
        if (count) {
            written +=
                write_rows(report, order[i], waiting ? page_room(page) / 3 : 0, rows_by_finding);
        }
        page_print(page, "]}");
    }
    page_print(page, "]</script>\n");
    return written;
}

void write_cases(const struct report *report)
{
    struct page *page = report->page;
    size_t *rows_by_finding = calloc(report->results->finding_count + 1, sizeof *rows_by_finding);
    if (!rows_by_finding) {
        page->out_of_memory = true;
        return;
    }
    page_start_section(page, "cases", "Cases");
    page_print(
        page, "<noscript><p class=lead>Searching the cases needs JavaScript. results.json lists "
              "them all.</p></noscript>\n<div class=card id=case-browser hidden><div class=filters>"
              "<input type=search id=case-search aria-label='Search the cases' "
              "placeholder='Name, glob or finding' spellcheck=false autocapitalize=off>"
              "<div id=case-verdicts role=group aria-label=Verdict></div></div>\n"
              "<p id=case-count class=quiet role=status></p><table class=cases><thead><tr>"
              "<th>Verdict<th>Case<th>Cause<th class=number>Samples<tbody id=case-rows></table>"
              "<button type=button id=case-more>Show more</button></div>\n");
    const size_t written = write_data(report, rows_by_finding);
    page_note_omitted(page, report->results->case_count - written, "case");
    page_print(page, "</section>\n");
    free(rows_by_finding);
}
