/* The page of glitmus compare. */
#include "reports/html/html.h"
#include "reports/html/page.h"

static void write_verdict(struct page *page, const struct run_comparison *comparison)
{
    const enum status status = comparison_status(comparison);
    page_print(page, "<section class=verdict><p class=kicker>");
    page_badge(page, status,
               status == STATUS_FAIL   ? "Regressions"
               : status == STATUS_PASS ? "No regression"
                                       : "No verdict");
    page_print(page,
               " %zu runs compared</p>\n<h1>%s</h1>\n<div class=card><dl class='facts counts'>",
               comparison->count, comparison_verdict(comparison).text);
    for (size_t i = 0; i < comparison->count; i++) {
        const struct compared_run *run = &comparison->runs[i];
        const struct results_driver *driver = &run->results.driver;
        page_print(page,
                   "<dt>%s<dd><p class=driver><strong>%s</strong> <span>%s</span> "
                   "<span>through %s</span> <span>%s</span></p>\n",
                   run->letter, driver->renderer, driver->version, driver->name, run->path);
        struct phrase cautions[CAUTION_LIMIT];
        for (size_t k = 0, count = comparison_cautions(comparison, run, cautions); k < count; k++) {
            page_print(page, "<p class=caution>%s</p>\n", cautions[k].text);
        }
    }
    page_print(page, "</dl></div></section>\n");
}

static void write_change(struct page *page, const struct change *change)
{
    page_print(page, "<li>");
    page_badge(page, change_looks[change->kind].status, change_looks[change->kind].label);
    page_print(page, "<div>%s", phrase_change(change).text);
    if (change->finding) {
        page_print(page, " <code class=quiet>%s</code>", change->finding->id);
    }
    if (change->finding && finding_detail(change->finding)) {
        page_print(page, "<div class=quiet>%s</div>", finding_detail(change->finding));
    }
    if (change->former) {
        page_print(page, "<div class=caution>was %s</div>", phrase_former_cause(change).text);
    }
    page_print(page, "<div class=quiet>%s<code>%s</code></div></div><span class=quiet>%s</span>\n",
               change->cases > 1 ? "such as " : "", change->example->name,
               phrase_counted(change->cases, "case").text);
}

static void write_findings_only_in(struct page *page, const struct compared_run *run,
                                   const struct compared_run *other)
{
    size_t count = 0;
    page_ration(page, (size_t)10 * KILOBYTE);
    for (size_t i = 0; i < run->results.finding_count && page_room(page); i++) {
        const struct finding *finding = &run->results.findings[i];
        if (results_have_finding(&other->results, finding->id)) {
            continue;
        }
        if (count++ == 0) {
            page_print(page, "<p>Findings only in %s:", run->letter);
        }
        page_print(page, "%s <code title='%s'>%s</code>", count > 1 ? "," : "",
                   finding_title(finding), finding->id);
    }
    if (count) {
        page_print(page, "%s</p>\n", page_room(page) ? "" : ", \u2026");
    }
}

static void write_changes(struct page *page, const struct compared_run *first,
                          const struct compared_run *run)
{
    page_print(page, "<h2>%s against A</h2>\n", run->letter);
    write_findings_only_in(page, first, run);
    write_findings_only_in(page, run, first);
    if (run->changes.count == 0) {
        page_print(page, "<p class=lead>No change in %s.</p>\n",
                   phrase_counted(run->changes.shared, "case").text);
        return;
    }
    page_ration(page, (size_t)120 * KILOBYTE);
    page_print(page, "<ul class='card lines'>\n");
    size_t shown = 0;
    while (shown < run->changes.count && page_room(page)) {
        write_change(page, &run->changes.list[shown++]);
    }
    page_print(page, "</ul>\n");
    page_note_omitted(page, run->changes.count - shown, "change");
}

static void write_cell(struct page *page, const struct compared_run *run, enum term term)
{
    const enum status status = term_status(&run->results, term);
    page_print(page, "<td>");
    page_badge(page, status, phrase_term_result(&run->results, &run->summary, term).text);
    if (run->changes.term_regressions[term]) {
        page_print(page, "<small class=fail>%s regressed</small>",
                   phrase_count(run->changes.term_regressions[term]).text);
    }
    if (run->changes.term_fixes[term]) {
        page_print(page, "<small class=pass>%s fixed</small>",
                   phrase_count(run->changes.term_fixes[term]).text);
    }
}

static void write_matrix(struct page *page, const struct run_comparison *comparison)
{
    page_start_section(page, "matrix", "Drivers by term");
    page_print(page, "<div class='card scroll' tabindex=0><table class=matrix><thead><tr><th>Term");
    for (size_t i = 0; i < comparison->count; i++) {
        const struct compared_run *run = &comparison->runs[i];
        page_print(page, "<th>%s <small>%s: %s</small>", run->letter, run->results.driver.name,
                   run->results.driver.renderer);
    }
    page_print(page, "<tbody>\n");
    for (enum term term = 0; term < TERM_COUNT; term++) {
        page_print(page, "<tr><th scope=row title='%s'><code>%s</code>",
                   term_infos[term].description, term_infos[term].name);
        for (size_t i = 0; i < comparison->count; i++) {
            write_cell(page, &comparison->runs[i], term);
        }
        page_print(page, "\n");
    }
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        page_print(page, "<tr class=quiet><th scope=row>Cases: %s", verdict_name(verdict));
        for (size_t i = 0; i < comparison->count; i++) {
            page_print(page, "<td>%s",
                       phrase_count(comparison->runs[i].summary.verdicts[verdict]).text);
        }
        page_print(page, "\n");
    }
    page_print(page, "</table></div></section>\n");
}

bool html_write_comparison(const struct run_comparison *comparison, const char *path,
                           struct error *error)
{
    static const struct page_link links[] = {{"changes", "Changes"}, {"matrix", "Matrix"}, {0}};
    struct page page;
    if (!page_open(&page, "runs compared", links, error)) {
        return false;
    }
    write_verdict(&page, comparison);
    page_print(&page, "<section id=changes>\n");
    for (size_t i = 1; i < comparison->count; i++) {
        write_changes(&page, &comparison->runs[0], &comparison->runs[i]);
    }
    page_print(&page, "</section>\n");
    write_matrix(&page, comparison);
    return page_save(&page, path, error);
}
