/* The table by term, and the plots of the terms measured inside the driver. */
#include "conformance/results/citation.h"
#include "reports/html/sections.h"

enum { LINKS_PER_TERM = 4, PLOT_LIMIT = 16 };

static bool plot_is_shown(const struct results *results, size_t index)
{
    return index < PLOT_LIMIT && results->plots[index].point_count > 0;
}

static void write_links(const struct report *report, enum term term)
{
    struct page *page = report->page;
    const struct results *results = report->results;
    size_t linked = 0, others = 0;
    for (size_t i = 0; i < results->finding_count; i++) {
        const struct finding *finding = &results->findings[i];
        if (finding->term != term && !finding_hides(results, finding, term)) {
            continue;
        }
        if (!report->finding_shown[i] || linked == LINKS_PER_TERM) {
            others++;
            continue;
        }
        page_print(page, "<a class=cause href='#finding-%s'>%s%s</a>",
                   finding_stem(results, finding).text,
                   finding->term == term ? "" : "Hidden by: ", finding_title(finding));
        linked++;
    }
    if (others) {
        page_print(page, "<span class='cause quiet'>%s</span>",
                   phrase_counted(others, linked ? "more finding" : "finding").text);
    }
}

static void write_row(const struct report *report, enum term term)
{
    struct page *page = report->page;
    const struct results *results = report->results;
    const struct term_info *info = &term_infos[term];
    const struct term_totals *totals = &results->totals.terms[term];
    const enum status status = term_status(results, term);
    page_print(page, "<tr id=term-%s><th scope=row><code>%s</code><td class=about>%s", info->name,
               info->name, info->description);
    for (size_t i = 0; i < results->plot_count; i++) {
        if (results->plots[i].term == term && plot_is_shown(results, i)) {
            page_print(page, " &middot; <a href='#plot-%zu'>plot</a>", i);
            break;
        }
    }
    write_links(report, term);
    page_print(page,
               "<td class=quiet data-label=Section>%s<td class=number data-label=Samples>%s"
               "<td class=number data-label=Confirmed>%s"
               "<td class=number data-label='Largest error'>%s<td class=result>",
               term_citation(results, term).text, phrase_count(totals->samples).text,
               phrase_count(totals->confirmed).text,
               status == STATUS_UNTESTED || status == STATUS_HIDDEN
                   ? "\u2013"
                   : phrase_error(totals->max_error).text);
    page_badge(page, status, phrase_term_result(results, &report->summary, term).text);
    page_print(page, "\n");
}

static void write_plots(const struct report *report)
{
    struct page *page = report->page;
    const struct results *results = report->results;
    page_print(page, "<h2>Measured inside the driver</h2>\n<p class=lead>The state is set so that "
                     "the colour <em>is</em> the term. The band is what the specification allows; "
                     "the driver gave a dot inside it or a cross outside.</p>\n<div class=plots>");
    for (size_t i = 0; i < results->plot_count; i++) {
        if (plot_is_shown(results, i)) {
            write_plot(page, &results->plots[i], i);
        }
    }
    page_print(page, "</div>\n");
    page_note_omitted(page, results->plot_count > PLOT_LIMIT ? results->plot_count - PLOT_LIMIT : 0,
                      "plot");
}

void write_terms(const struct report *report)
{
    struct page *page = report->page;
    page_start_section(page, "terms", "Terms");
    page_print(page, "<p class=lead>A failing case counts against the term that caused it, not "
                     "against each term that the error flowed into. A sample confirms a term if it "
                     "passes, or fails just as the diagnoses predict.</p>\n"
                     "<div class=card><table class=terms><thead><tr><th>Term<th>What it is"
                     "<th>Section<th class=number>Samples<th class=number>Confirmed"
                     "<th class=number>Largest error<th>Result<tbody>\n");
    for (enum term term = 0; term < TERM_COUNT; term++) {
        write_row(report, term);
    }
    page_print(page, "</table></div>\n");
    if (report->results->plot_count) {
        write_plots(report);
    }
    page_print(page, "</section>\n");
}
