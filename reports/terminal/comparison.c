/* Prints what changed from the first run to each other, and the table of drivers by term. */
#include "reports/terminal/comparison.h"

#include <string.h>

#include "reports/terminal/console.h"

enum { SHOWN_PER_KIND = 12, LABEL_WIDTH = 15, NARROWEST_COLUMN = 10 };

static void print_run(const struct console *console, const struct run_comparison *comparison,
                      const struct compared_run *run)
{
    const struct results_driver *driver = &run->results.driver;
    console_print(console, STYLE_STRONG, "%s  %s", run->letter, run->path);
    console_line(console, STYLE_PLAIN, "  %s: %s, %s", driver->name, driver->renderer,
                 driver->version);
    struct phrase cautions[CAUTION_LIMIT];
    for (size_t i = 0, count = comparison_cautions(comparison, run, cautions); i < count; i++) {
        console_line(console, STYLE_WARNING, "   %s", cautions[i].text);
    }
}

static void print_change(const struct console *console, const struct change *change)
{
    const struct change_look *look = &change_looks[change->kind];
    console_print(console, (enum style)look->status, "  %-13s", look->label);
    console_print(console, STYLE_PLAIN, "%s", phrase_change(change).text);
    console_line(console, STYLE_QUIET, " (%s%s%s%s%s)", change->finding ? change->finding->id : "",
                 change->finding ? ", " : "", phrase_counted(change->cases, "case").text,
                 change->cases > 1 ? ", such as " : ": ", change->example->name);
    if (change->former) {
        console_line(console, STYLE_QUIET, "  %-13swas %s", "", phrase_former_cause(change).text);
    }
}

/* Fixing one of several faults may leave its cases failing, but its finding goes. */
static void print_findings_only_in(const struct console *console, const struct compared_run *run,
                                   const struct compared_run *other)
{
    size_t count = 0;
    for (size_t i = 0; i < run->results.finding_count; i++) {
        const char *id = run->results.findings[i].id;
        if (results_have_finding(&other->results, id)) {
            continue;
        }
        if (count++ == 0) {
            console_print(console, STYLE_STRONG, "  findings only in %s:", run->letter);
        }
        console_print(console, STYLE_PLAIN, " %s", id);
    }
    if (count) {
        console_end_line(console);
    }
}

static void print_changes(const struct console *console, const struct compared_run *first,
                          const struct compared_run *run)
{
    size_t groups[CHANGE_KIND_COUNT] = {0}, cases[CHANGE_KIND_COUNT] = {0};
    console_line(console, STYLE_STRONG, "%s against A", run->letter);
    print_findings_only_in(console, first, run);
    print_findings_only_in(console, run, first);
    for (size_t i = 0; i < run->changes.count; i++) {
        const struct change *change = &run->changes.list[i];
        if (groups[change->kind]++ < SHOWN_PER_KIND) {
            cases[change->kind] += change->cases;
            print_change(console, change);
        } else if (groups[change->kind] == SHOWN_PER_KIND + 1) {
            const size_t rest = run->changes.cases[change->kind] - cases[change->kind];
            console_line(console, STYLE_QUIET, "  %-13sand %s", "",
                         phrase_counted(rest, "more case").text);
        }
    }
    if (run->changes.count == 0) {
        console_line(console, STYLE_PLAIN, "  no change in %s",
                     phrase_counted(run->changes.shared, "case").text);
    }
    console_end_line(console);
}

static struct phrase phrase_cell(const struct compared_run *run, enum term term)
{
    const struct phrase result = phrase_term_result(&run->results, &run->summary, term);
    const struct phrase changes = phrase_term_changes(&run->changes, term);
    return *changes.text ? phrase_printf("%s (%s)", result.text, changes.text) : result;
}

/* The last column needs no padding. */
static void measure_columns(const struct run_comparison *comparison, int widths[COMPARED_RUN_LIMIT])
{
    for (size_t i = 0; i + 1 < comparison->count; i++) {
        widths[i] = NARROWEST_COLUMN;
        for (enum term term = 0; term < TERM_COUNT; term++) {
            const int width = (int)strlen(phrase_cell(&comparison->runs[i], term).text);
            widths[i] = width > widths[i] ? width : widths[i];
        }
    }
}

static void print_matrix(const struct console *console, const struct run_comparison *comparison)
{
    int widths[COMPARED_RUN_LIMIT] = {0};
    measure_columns(comparison, widths);
    console_print(console, STYLE_STRONG, "%-*s", LABEL_WIDTH, "term");
    for (size_t i = 0; i < comparison->count; i++) {
        console_print(console, STYLE_STRONG, "  %-*s", widths[i], comparison->runs[i].letter);
    }
    console_end_line(console);
    for (enum term term = 0; term < TERM_COUNT; term++) {
        console_print(console, STYLE_PLAIN, "%-*s", LABEL_WIDTH, term_infos[term].name);
        for (size_t i = 0; i < comparison->count; i++) {
            const struct compared_run *run = &comparison->runs[i];
            console_print(console, (enum style)term_status(&run->results, term), "  %-*s",
                          widths[i], phrase_cell(run, term).text);
        }
        console_end_line(console);
    }
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        console_print(console, STYLE_QUIET, "%-6s%-*s", verdict ? "" : "cases", LABEL_WIDTH - 6,
                      verdict_name(verdict));
        for (size_t i = 0; i < comparison->count; i++) {
            console_print(console, STYLE_PLAIN, "  %-*s", widths[i],
                          phrase_count(comparison->runs[i].summary.verdicts[verdict]).text);
        }
        console_end_line(console);
    }
    console_end_line(console);
}

void terminal_write_comparison(const struct run_comparison *comparison, FILE *stream)
{
    const struct console console = console_open(stream);
    for (size_t i = 0; i < comparison->count; i++) {
        print_run(&console, comparison, &comparison->runs[i]);
    }
    console_end_line(&console);
    for (size_t i = 1; i < comparison->count; i++) {
        print_changes(&console, &comparison->runs[0], &comparison->runs[i]);
    }
    print_matrix(&console, comparison);
    const enum status status = comparison_status(comparison);
    console_line(&console, status == STATUS_UNTESTED ? STYLE_WARNING : (enum style)status, "%s",
                 comparison_verdict(comparison).text);
}
