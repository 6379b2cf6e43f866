/* Findings: a list of them all, and a card for each of the first. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reports/html/sections.h"

enum { CARD_LIMIT = 50, OPEN_REPRODUCERS = 3, CONDITION_LIMIT = 12, LISTED_FROM = 2 };

static void write_comparison(struct page *page, const struct comparison *comparison,
                             const char *const *row_names)
{
    if (!comparison->what) {
        return;
    }
    if (comparison->error_code) {
        page_print(page,
                   "<p><strong>%s</strong>: expected <code>%s</code>, driver <code>%s</code></p>\n",
                   comparison->what, phrase_values(comparison, comparison->expected).text,
                   phrase_values(comparison, comparison->observed).text);
        return;
    }
    /* Two more digits than tell the values apart show how wide the allowed range is. */
    const int digits = comparison_digits(comparison) + 2;
    page_print(page,
               "<div class=scroll tabindex=0><table class=values><caption>%s</caption>"
               "<thead><tr><td><th>Expected<th>Allowed<th>Driver<th>Off by<tbody>\n",
               comparison->what);
    for (int i = 0; i < comparison->count; i++) {
        const double observed = comparison->observed[i], expected = comparison->expected[i];
        const bool allowed = value_allowed(observed, comparison->low[i], comparison->high[i]);
        page_print(page, "<tr><th scope=row>%s<td>%s<td class=range>",
                   comparison->count > 1 ? row_names[i] : "", phrase_real(expected, digits).text);
        if (comparison->low[i] != comparison->high[i]) {
            page_print(page, "<span>%s</span> <span>to %s</span>",
                       phrase_real(comparison->low[i], digits).text,
                       phrase_real(comparison->high[i], digits).text);
        }
        page_print(page, "<td class='%s'>%s %s<td>%s\n", allowed ? "right" : "wrong",
                   phrase_real(observed, digits).text,
                   status_sign(allowed ? STATUS_PASS : STATUS_FAIL),
                   allowed ? "" : phrase_error(fabs(observed - expected)).text);
    }
    page_print(page, "</table></div>\n");
}

static void write_comparisons(struct page *page, const struct finding *finding)
{
    static const char *const channels[] = {"R", "G", "B", "A"};
    static const char *const axes[] = {"x", "y", "z", "w"};
    static const char *const places[] = {"[0]", "[1]", "[2]", "[3]"};
    const enum term term = finding->term;
    const bool vector = term == TERM_HALFWAY || term == TERM_LIGHT_VECTOR || term == TERM_NORMAL;
    write_comparison(page, &finding->measured, vector ? axes : places);
    const bool answer = finding->color.what && strstr(finding->color.what, "the result of");
    write_comparison(page, &finding->color, answer ? places : channels);
}

static void write_facts(const struct report *report, const struct finding *finding)
{
    struct page *page = report->page;
    const struct phrase hidden = phrase_hidden_terms(report->results, finding);
    page_print(page, "<dl class=facts>");
    if (finding->evidence) {
        page_print(page, "<dt>Evidence<dd class=sentence>%s", finding->evidence);
    }
    if (*hidden.text) {
        page_print(page, "<dt>Hides<dd><code>%s</code>", hidden.text);
    }
    if (finding->condition_count) {
        page_print(page, "<dt>Shows only<dd>");
        for (size_t i = 0; i < finding->condition_count && i < CONDITION_LIMIT; i++) {
            page_print(page, "%s%s", i ? "; " : "", finding->conditions[i]);
        }
    }
    if (finding->path) {
        page_print(page, "<dt>Path<dd>%s", finding->path);
    }
    page_print(page, "<dt>Defined in<dd>%s", phrase_finding_section(report->results, finding).text);
    page_print(page, "<dt>Bug report<dd><code>" FOLDER_FINDINGS "/%s.md</code>",
               finding_stem(report->results, finding).text);
    if (finding->reason) {
        page_print(page, "<dt>Known because<dd>%s", finding->reason);
    }
    if (finding->example) {
        page_print(page, "<dt>Example<dd><code>%s</code>", finding->example);
        if (finding->example_file) {
            page_print(page, " <span class=quiet>%s:%d</span>", finding->example_file,
                       finding->example_line);
        }
        if (*text_or(finding->example_comment, "")) {
            page_print(page, "<p class=quiet>%s</p>", finding->example_comment);
        }
    }
    page_print(page, "</dl>\n");
}

static void write_reproducers(const struct report *report, const struct finding *finding,
                              const char *stem, bool open)
{
    struct page *page = report->page;
    if (finding->case_text) {
        page_print(page, "<details%s><summary>Reproducer <span class=quiet>%s</span></summary>",
                   open ? " open" : "", phrase_counted(finding->reproducer_calls, "call").text);
        page_code(page, finding->case_text, phrase_printf("%s.case", stem).text);
        page_print(page, "</details>\n");
    }
    if (finding->program_text) {
        page_print(page, "<details><summary>The reproducer as a stand-alone C program</summary>");
        char *program = finding_program(report->results, finding);
        page->out_of_memory |= !program;
        page_code(page, text_or(program, ""), phrase_printf("%s.c", stem).text);
        free(program);
        page_print(page, "</details>\n");
    }
    const char *run = text_or(report->results->run.command, NULL);
    char *command = NULL;
    if (run && finding->example) {
        if (asprintf(&command, "%s --filter %s", run, finding->example) < 0) {
            page->out_of_memory = true;
            return;
        }
        page_print(page, "<h4>Rerun the example</h4>");
        page_code(page, command, NULL);
        free(command);
    }
}

static void write_diagnosis(struct page *page, const struct finding *finding)
{
    if (finding_detail(finding)) {
        page_print(page, "<p class='diagnosis sentence%s'>%s</p>\n",
                   finding->formula ? "" : " untested", finding_detail(finding));
    }
    if (finding->specified || finding->implemented) {
        page_print(page, "<dl class=formulas>");
        if (finding->specified) {
            page_print(page, "<div class=pass><dt>Specification<dd><code>%s</code></div>",
                       finding->specified);
        }
        if (finding->implemented) {
            page_print(page, "<div><dt>Driver<dd><code>%s</code></div>", finding->implemented);
        }
        page_print(page, "</dl>\n");
    }
    if (finding->tentative) {
        page_print(page, "<p class=quiet>These cases fail too narrowly for the probes to name the "
                         "term with confidence.</p>\n");
    }
}

static void write_card(const struct report *report, size_t index, bool open)
{
    struct page *page = report->page;
    const struct finding *finding = &report->results->findings[index];
    const struct phrase stem = finding_stem(report->results, finding);
    const enum status status = finding->known ? STATUS_KNOWN : STATUS_FAIL;
    const char *term = term_infos[finding->term].name;
    page_print(page,
               "<article class='card finding %s' id='finding-%s' data-index=%zu data-term=%s>\n"
               "<p class=kicker><a href='#term-%s'>",
               status_name(status), stem.text, index, term, term);
    page_badge(page, status, term);
    page_print(page,
               "</a> <a href='#cases' data-finding=%zu>%s</a> "
               "<a class=id href='#finding-%s'>%s</a></p>\n<h3>%s</h3>\n",
               index, phrase_finding_cases(finding).text, stem.text, finding->id,
               finding_title(finding));
    write_diagnosis(page, finding);
    page_print(page, "<div class=evidence><div>\n");
    write_comparisons(page, finding);
    write_facts(report, finding);
    page_print(page, "</div>\n");
    if (!write_viewer(page, &finding->picture) && picture_area(&finding->picture)) {
        page_print(page, "<p class=quiet>Its pictures are in findings/%s.*.png.</p>\n", stem.text);
    }
    page_print(page, "<div>\n");
    write_reproducers(report, finding, stem.text, open);
    page_print(page, "</div></div></article>\n");
}

/* A link to the finding's card, or its anchor if it has none. */
static void write_line(const struct report *report, size_t index)
{
    struct page *page = report->page;
    const struct finding *finding = &report->results->findings[index];
    const struct phrase stem = finding_stem(report->results, finding);
    const char *term = term_infos[finding->term].name;
    const bool has_card = report->finding_shown[index];
    if (has_card) {
        page_print(page, "<li>");
    } else {
        page_print(page, "<li id='finding-%s' data-index=%zu data-term=%s>", stem.text, index,
                   term);
    }
    page_badge(page, finding->known ? STATUS_KNOWN : STATUS_FAIL, term);
    if (has_card) {
        page_print(page, "<span><a href='#finding-%s'>%s</a>", stem.text, finding_title(finding));
    } else {
        page_print(page, "<span>%s", finding_title(finding));
    }
    page_print(
        page, " <code class='quiet whole'>%s</code></span><span class=quiet title='%s'>%s</span>\n",
        finding->id, phrase_finding_cases(finding).text,
        phrase_counted(finding->cases ? finding->cases : finding->involved,
                       finding->cases ? "case" : "shared case")
            .text);
    report->finding_shown[index] = true;
}

static void write_list(const struct report *report, bool known, size_t count)
{
    struct page *page = report->page;
    page_print(page, "<ul class='card lines'>\n");
    page_ration(page, (size_t)150 * KILOBYTE);
    for (size_t i = 0; i < report->results->finding_count && page_room(page); i++) {
        if (report->results->findings[i].known == known) {
            write_line(report, i);
            count--;
        }
    }
    page_print(page, "</ul>\n");
    page_note_omitted(page, count, "finding");
}

static void write_cards(const struct report *report, bool known)
{
    size_t shown = 0;
    page_ration(report->page, (size_t)(known ? 600 : 1400) * KILOBYTE);
    for (size_t i = 0; i < report->results->finding_count && shown < CARD_LIMIT; i++) {
        if (report->results->findings[i].known == known && page_room(report->page)) {
            write_card(report, i, !known && shown < OPEN_REPRODUCERS);
            report->finding_shown[i] = true;
            shown++;
        }
    }
}

static void write_gone(const struct report *report)
{
    struct page *page = report->page;
    page_print(page, "<div class=card><h3>Gone</h3><p class=quiet>The baseline lists these, but no "
                     "case showed them.</p><ul>\n");
    page_ration(page, (size_t)20 * KILOBYTE);
    size_t shown = 0;
    while (shown < report->results->gone_count && page_room(page)) {
        page_print(page, "<li><code>%s</code>\n", report->results->gone[shown++]);
    }
    page_print(page, "</ul>");
    page_note_omitted(page, report->results->gone_count - shown, "line");
    page_print(page, "</div>\n");
}

void write_findings(const struct report *report, bool known)
{
    const size_t count = count_findings(report->results, known);
    const bool gone = known && report->results->gone_count > 0;
    if (count == 0 && !gone) {
        return;
    }
    page_start_section(report->page, known ? "known" : "findings",
                       known ? "Known deviations" : "Findings");
    struct page cards;
    struct report of_cards = *report;
    of_cards.page = &cards;
    if (!page_open_part(&cards)) {
        report->page->out_of_memory = true;
        return;
    }
    write_cards(&of_cards, known);
    if (count >= LISTED_FROM) {
        write_list(report, known, count);
    }
    page_add_part(report->page, &cards);
    if (gone) {
        write_gone(report);
    }
    page_print(report->page, "</section>\n");
}
