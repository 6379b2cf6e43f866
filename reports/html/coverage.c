/* What the run did and did not show. */
#include <string.h>

#include "reports/html/sections.h"

enum { AREA_LIMIT = 60 };

/* The cases whose names start with one word. */
struct area {
    const char *name;
    size_t length, cases;
};

static void write_areas(const struct report *report)
{
    struct area areas[AREA_LIMIT];
    size_t count = 0, others = 0, place = 0;
    for (size_t i = 0; i < report->results->case_count; i++) {
        const struct case_result *result = &report->results->cases[i];
        if (result->verdict == VERDICT_SKIP) {
            continue;
        }
        const size_t length = strcspn(result->name, ".");
        size_t tried = 0;
        while (tried < count && (areas[place].length != length ||
                                 memcmp(areas[place].name, result->name, length) != 0)) {
            place = (place + 1) % count;
            tried++;
        }
        if (tried < count) {
            areas[place].cases++;
        } else if (count < AREA_LIMIT) {
            place = count++;
            areas[place] = (struct area){result->name, length, 1};
        } else {
            others++;
        }
    }
    page_print(report->page, "<p class=areas>");
    for (size_t i = 0; i < count; i++) {
        const struct phrase name = phrase_printf("%.*s", (int)areas[i].length, areas[i].name);
        page_print(report->page, "<a href='#cases' data-search='%s*'>%s <span>%s</span></a> ",
                   phrase_printf("%s%s", name.text, areas[i].name[areas[i].length] ? "." : "").text,
                   name.text, phrase_count(areas[i].cases).text);
    }
    if (others) {
        page_print(report->page, "<span class=quiet>and %s</span>",
                   phrase_counted(others, "more case").text);
    }
    page_print(report->page, "</p>\n");
}

static void write_covered(const struct report *report)
{
    const struct results *results = report->results;
    page_print(report->page,
               "<div class=card><h3>Covered</h3><dl class='facts counts'>"
               "<dt>%s<dd>cases run<dt>%s<dd>vertices and pixels compared with their bounds"
               "<dt>%s<dd>error codes and queries checked</dl>\n",
               phrase_count(results->case_count - report->summary.verdicts[VERDICT_SKIP]).text,
               phrase_count(results->totals.compared).text,
               phrase_count(results->totals.checks).text);
    write_areas(report);
    page_print(report->page, "</div>\n");
}

static void write_untested_terms(const struct report *report)
{
    enum term untested[TERM_COUNT];
    size_t count = 0;
    for (enum term term = 0; term < TERM_COUNT; term++) {
        if (term_status(report->results, term) == STATUS_UNTESTED) {
            untested[count++] = term;
        }
    }
    if (count) {
        page_print(report->page, "<dt>%zu<dd>term%s in no sample:", count, count == 1 ? "" : "s");
    }
    for (size_t i = 0; i < count; i++) {
        page_print(report->page, "%s <code>%s</code>", i ? "," : "", term_infos[untested[i]].name);
    }
}

static void write_not_covered(const struct report *report)
{
    struct page *page = report->page;
    const struct results *results = report->results;
    page_print(
        page,
        "<div class=card><h3>Not covered</h3><dl class='facts counts'><dt>%s<dd>cases skipped"
        "<dt>%s<dd>samples that the specification leaves undefined: they only must not crash"
        "<dt>%s<dd>samples whose bounds are too wide to judge by",
        phrase_count(report->summary.verdicts[VERDICT_SKIP]).text,
        phrase_count(results->totals.undefined).text, phrase_count(results->totals.too_wide).text);
    if (results->run.planned > results->case_count) {
        page_print(page, "<dt>%s<dd>cases that the run did not reach",
                   phrase_count(results->run.planned - results->case_count).text);
    }
    write_untested_terms(report);
    page_print(page, "</dl>\n<p class=quiet>");
    if (*text_or(results->run.level, "") && strcmp(results->run.level, "full") != 0) {
        page_print(page,
                   "This run's level was <code>%s</code>; <code>--level full</code> adds any "
                   "deeper cases. ",
                   results->run.level);
    }
    page_print(page, "glitmus tests RGBA lighting and the state that feeds it. It does not test "
                     "colour-index lighting, fog or blending.</p></div>\n");
}

static void write_skips(const struct report *report)
{
    struct page *page = report->page;
    struct skip_reasons skips;
    skip_reasons_gather(report->results, &skips);
    if (skips.count == 0) {
        return;
    }
    page_print(page, "<div class=card id=skips><h3>Why cases were skipped</h3>"
                     "<dl class='facts counts'>\n");
    for (size_t i = 0; i < skips.count; i++) {
        const struct skip_reason *reason = &skips.reasons[i];
        page_print(page, "<dt>%s<dd>%s <span class=quiet>such as <code>%s</code></span>\n",
                   phrase_count(reason->cases).text, reason->text, reason->example);
    }
    if (skips.other_cases) {
        page_print(page, "<dt>%s<dd>for other reasons", phrase_count(skips.other_cases).text);
    }
    page_print(page, "</dl></div>\n");
}

void write_coverage(const struct report *report)
{
    page_start_section(report->page, "coverage", "Coverage");
    page_print(report->page, "<div class=columns>\n");
    write_covered(report);
    write_not_covered(report);
    page_print(report->page, "</div>\n");
    write_skips(report);
    page_print(report->page, "</section>\n");
}
