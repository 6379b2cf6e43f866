/* The report's frame: the first screen, the order of the sections, and the facts of the run. */
#include <stdlib.h>

#include "reports/html/html.h"
#include "reports/html/sections.h"

static void write_total(struct page *page, size_t count, const char *label, enum status status,
                        const char *filter)
{
    page_print(page, "<li><a class='%s' href='#cases' data-verdict='%s'><b>%s</b> %s</a>",
               count ? status_name(status) : "untested", filter, phrase_count(count).text, label);
}

static void write_totals(const struct report *report)
{
    static const struct {
        const char *label;
        enum status status;
    } looks[VERDICT_COUNT] = {
        [VERDICT_PASS] = {"pass", STATUS_PASS},     [VERDICT_FAIL] = {"fail", STATUS_FAIL},
        [VERDICT_KNOWN] = {"known", STATUS_KNOWN},  [VERDICT_SKIP] = {"skipped", STATUS_UNTESTED},
        [VERDICT_CRASH] = {"crashed", STATUS_FAIL}, [VERDICT_TIMEOUT] = {"timed out", STATUS_FAIL},
    };
    struct page *page = report->page;
    const struct results *results = report->results;
    page_print(page,
               "<ul class=totals><li><a href='#cases' data-verdict=''><b>%s</b> case%s</a>"
               "<li><a href='#coverage'><b>%s</b> sample%s</a>",
               phrase_count(results->case_count).text, results->case_count == 1 ? "" : "s",
               phrase_count(results->totals.compared).text,
               results->totals.compared == 1 ? "" : "s");
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        const size_t count = report->summary.verdicts[verdict];
        if (count || verdict <= VERDICT_FAIL) {
            write_total(page, count, looks[verdict].label, looks[verdict].status,
                        verdict_name(verdict));
        }
    }
    page_print(page, "</ul>\n");
}

static void write_verdict(const struct report *report)
{
    static const char *const words[] = {
        [STATUS_UNTESTED] = "No verdict",
        [STATUS_PASS] = "Pass",
        [STATUS_KNOWN] = "Known deviations only",
        [STATUS_FAIL] = "Fail",
    };
    struct page *page = report->page;
    const struct results *results = report->results;
    const struct results_driver *driver = &results->driver;
    const enum status status = run_status(results, &report->summary);
    page_print(page, "<section class=verdict>\n<p class=kicker>");
    page_badge(page, status, words[status]);
    page_print(page,
               " Fixed-function lighting against %s</p>\n<h1>%s</h1>\n"
               "<p class=driver><strong>%s</strong> <span>%s</span> <span>through %s</span>%s",
               text_or(driver->specification, "the specification"),
               phrase_verdict(results, &report->summary).text,
               text_or(driver->renderer, "An unnamed renderer"), driver->version, driver->name,
               driver->software ? " " : "");
    if (driver->software) {
        page_print(page, "<span>a software renderer, not a GPU</span>");
    }
    page_print(page, "</p>\n");
    const struct phrase extent = phrase_extent(results);
    if (*extent.text) {
        page_print(page, "<p class=notice>%s</p>\n", extent.text);
    }
    write_totals(report);
    write_equation(report);
    if (hidden_note(results)) {
        page_print(page, "<p class='notice hidden'>%s</p>\n", hidden_note(results));
    }
    page_print(page, "</section>\n");
}

static void write_fact(struct page *page, const char *name, const char *value)
{
    if (value && *value) {
        page_print(page, "<dt>%s<dd>%s\n", name, value);
    }
}

static void write_run(const struct report *report)
{
    struct page *page = report->page;
    const struct results_driver *driver = &report->results->driver;
    const struct results_run *run = &report->results->run;
    page_start_section(page, "run", "This run");
    page_print(page, "<div class='card columns'><dl class=facts>");
    write_fact(page, "Driver", driver->name);
    write_fact(page, "Vendor", driver->vendor);
    write_fact(page, "Renderer", driver->renderer);
    write_fact(page, "Version", driver->version);
    page_print(page, "<dt>Output<dd>%d bits a channel; unlit colours come back within %s</dl>\n",
               driver->color_bits, phrase_error(driver->output_error).text);
    page_print(page, "<dl class=facts>");
    write_fact(page, "Started", run->started);
    write_fact(page, "Took", phrase_printf("%.1f s", run->seconds).text);
    write_fact(page, "Level", run->level);
    write_fact(page, "Baseline", text_or(run->baseline, "none"));
    write_fact(page, "glitmus", run->glitmus_version);
    page_print(page, "</dl>\n");
    if (*text_or(run->command, "")) {
        page_code(page, run->command, NULL);
    }
    page_print(page, "</div></section>\n");
}

static void write_sections(const struct report *report)
{
    write_verdict(report);
    write_findings(report, false);
    write_accidents(report);
    write_findings(report, true);
    write_terms(report);
    write_scenes(report);
    write_cases(report);
    write_coverage(report);
    write_run(report);
}

enum { LINK_LIMIT = 9 };

static void choose_links(const struct results *results, struct page_link links[LINK_LIMIT])
{
    bool fresh = false, known = results->gone_count > 0, accidents = false;
    for (size_t i = 0; i < results->finding_count; i++) {
        fresh |= !results->findings[i].known;
        known |= results->findings[i].known;
    }
    for (size_t i = 0; i < results->case_count && !accidents; i++) {
        accidents = case_is_accident(&results->cases[i]);
    }
    const struct page_link all[LINK_LIMIT - 1] = {
        {fresh ? "findings" : NULL, "Findings"},
        {accidents ? "crashes" : NULL, "Crashes"},
        {known ? "known" : NULL, "Known"},
        {"terms", "Terms"},
        {results->scene_count ? "scenes" : NULL, "Scenes"},
        {"cases", "Cases"},
        {"coverage", "Coverage"},
        {"run", "Run"},
    };
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i].id) {
            *links++ = all[i];
        }
    }
}

bool html_write_report(const struct results *results, const char *path, struct error *error)
{
    struct page page;
    struct report report = {.page = &page, .results = results};
    results_summarize(results, &report.summary);
    report.finding_shown = calloc(results->finding_count + 1, sizeof *report.finding_shown);
    if (!report.finding_shown) {
        return error_no_memory(error);
    }
    struct page_link links[LINK_LIMIT] = {{0}};
    choose_links(results, links);
    const bool opened = page_open(&page, text_or(results->driver.renderer, "report"), links, error);
    if (opened) {
        write_sections(&report);
    }
    free(report.finding_shown);
    return opened && page_save(&page, path, error);
}
