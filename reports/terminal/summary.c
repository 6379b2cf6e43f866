/* Prints the findings, the table by term and the verdict. */
#include "reports/terminal/summary.h"

#include <string.h>

#include "reports/common/files.h"
#include "reports/terminal/console.h"

/* Further findings get a line each. The report has the rest. */
enum { DETAILED_FINDINGS = 20, SHOWN_HIDERS = 3, SHOWN_LINES = 10, SHOWN_SKIP_REASONS = 4 };

static void print_label(const struct console *console, const char *label)
{
    console_print(console, STYLE_QUIET, "  %-11s", label);
}

static void print_more(const struct console *console, size_t count, size_t shown)
{
    if (count > shown) {
        console_line(console, STYLE_QUIET, "  and %s more", phrase_count(count - shown).text);
    }
}

static void print_path(const struct console *console, const char *folder, const char *rest)
{
    const bool slashed = *folder && folder[strlen(folder) - 1] == '/';
    console_print(console, STYLE_PLAIN, "%s%s%s", folder, slashed ? "" : "/", rest);
}

/* A formula may have several lines. */
static void print_fact(const struct console *console, const char *label, const char *text)
{
    for (; text && *text; label = "") {
        const size_t length = strcspn(text, "\n");
        print_label(console, label);
        console_line(console, STYLE_PLAIN, "%.*s", (int)length, text);
        text += length + (text[length] != '\0');
    }
}

static void print_heading(const struct console *console, const struct finding *finding)
{
    console_print(console, finding->known ? STYLE_WARNING : STYLE_BAD, "%s %s",
                  finding->known ? "KNOWN" : "FAIL", term_infos[finding->term].name);
    console_print(console, finding->known ? STYLE_PLAIN : STYLE_STRONG, ": %s",
                  finding_title(finding));
    console_line(console, STYLE_QUIET, " (%s, %s)", finding->id,
                 phrase_finding_cases(finding).text);
}

static void print_diagnosis(const struct console *console, const struct results *results,
                            const struct finding *finding)
{
    if (finding_detail(finding)) {
        console_line(console, STYLE_PLAIN, "  %s", finding_detail(finding));
    }
    print_fact(console, "specified", finding->specified);
    print_fact(console, "driver", finding->implemented);
    if (finding->condition_count) {
        print_label(console, "shows only");
        for (size_t i = 0; i < finding->condition_count; i++) {
            console_print(console, STYLE_PLAIN, "%s%s", i ? "; " : "", finding->conditions[i]);
        }
        console_end_line(console);
    }
    const struct comparison *sample = finding_sample(finding);
    if (sample) {
        print_label(console, "example");
        console_line(console, STYLE_PLAIN, "%s: expected %s, driver %s", sample->what,
                     phrase_values(sample, sample->expected).text,
                     phrase_values(sample, sample->observed).text);
    }
    print_fact(console, "evidence", finding->evidence);
    print_fact(console, "hides", phrase_hidden_terms(results, finding).text);
    print_fact(console, "defined in", phrase_finding_section(results, finding).text);
}

static void print_finding(const struct console *console, const struct results *results,
                          const struct finding *finding, const char *folder)
{
    print_heading(console, finding);
    print_diagnosis(console, results, finding);
    if (folder) {
        const bool reproduced = finding->case_text || finding->program_text;
        print_label(console, reproduced ? "reproducer" : "bug report");
        print_path(console, folder, FOLDER_FINDINGS "/");
        console_print(console, STYLE_PLAIN, "%s.%s", finding_stem(results, finding).text,
                      finding->case_text ? "case"
                      : reproduced       ? "c"
                                         : "md");
        if (reproduced) {
            console_print(console, STYLE_PLAIN, " (%s; %s.md is a bug report)",
                          phrase_counted(finding->reproducer_calls, "call").text,
                          finding->case_text && finding->program_text ? ".c is a program, " : "");
        }
        console_end_line(console);
    }
    if (finding->example_file && finding->example_call_line > 0) {
        print_label(console, "seen at");
        console_line(console, STYLE_PLAIN, "%s:%d", finding->example_file,
                     finding->example_call_line);
    }
    if (finding->example && *text_or(results->run.command, "")) {
        print_label(console, "rerun");
        console_line(console, STYLE_PLAIN, "%s --filter %s", results->run.command,
                     finding->example);
    }
    console_end_line(console);
}

static void print_findings(const struct console *console, const struct results *results,
                           const char *folder)
{
    size_t detailed = 0;
    for (size_t i = 0; i < results->finding_count; i++) {
        const struct finding *finding = &results->findings[i];
        if (!finding->known && detailed < DETAILED_FINDINGS) {
            print_finding(console, results, finding, folder);
            detailed++;
        } else {
            print_heading(console, finding);
        }
    }
    /* A small file shows few of a large baseline's entries. */
    enum { SHOWN_GONE = 3 };
    for (size_t i = 0; i < results->gone_count && i < SHOWN_GONE; i++) {
        console_print(console, STYLE_GOOD, "GONE");
        console_line(console, STYLE_PLAIN, " %s: the baseline lists it, but no case showed it",
                     results->gone[i]);
    }
    print_more(console, results->gone_count, SHOWN_GONE);
    if (detailed < results->finding_count || results->gone_count) {
        console_end_line(console);
    }
}

static bool print_accidents(const struct console *console, const struct results *results,
                            enum verdict verdict, const char *label)
{
    size_t count = 0;
    for (size_t i = 0; i < results->case_count; i++) {
        const struct case_result *result = &results->cases[i];
        if (result->verdict == verdict && case_is_accident(result) && count++ < SHOWN_LINES) {
            console_print(console, verdict == VERDICT_KNOWN ? STYLE_WARNING : STYLE_BAD, "%s",
                          label);
            /* A note may go on with the calls of a probe, of which one listing is enough here. */
            const char *note = text_or(result->note, ""), *calls = note + strcspn(note, "\n");
            const char *stop = *calls && count > 1 ? strstr(note, ". ") : NULL;
            console_line(console, STYLE_PLAIN, " %s%s%.*s", result->name, *note ? ": " : "",
                         (int)((stop && stop < calls ? stop : calls) - note), note);
            print_fact(console, "", *calls && count == 1 ? calls + 1 : NULL);
        }
    }
    print_more(console, count, SHOWN_LINES);
    return count > 0;
}

static bool print_skips(const struct console *console, const struct results *results)
{
    struct skip_reasons skips;
    skip_reasons_gather(results, &skips);
    size_t others = skips.other_cases;
    for (size_t i = 0; i < skips.count; i++) {
        if (i >= SHOWN_SKIP_REASONS) {
            others += skips.reasons[i].cases;
            continue;
        }
        console_print(console, STYLE_QUIET, "SKIP");
        console_line(console, STYLE_PLAIN, " %s: %s",
                     phrase_counted(skips.reasons[i].cases, "case").text, skips.reasons[i].text);
    }
    if (others) {
        console_print(console, STYLE_QUIET, "SKIP");
        console_line(console, STYLE_PLAIN, " %s for other reasons",
                     phrase_counted(others, "case").text);
    }
    return skips.count > 0;
}

static void print_hiders(const struct console *console, const struct results *results,
                         enum term term)
{
    size_t count = 0;
    for (size_t i = 0; i < results->finding_count; i++) {
        if (finding_hides(results, &results->findings[i], term) && count++ < SHOWN_HIDERS) {
            console_print(console, STYLE_PLAIN, "%s%s", count > 1 ? ", " : " by ",
                          results->findings[i].id);
        }
    }
    if (count > SHOWN_HIDERS) {
        console_print(console, STYLE_PLAIN, " and %zu more", count - SHOWN_HIDERS);
    }
}

static void print_terms(const struct console *console, const struct results *results,
                        const struct summary *summary)
{
    console_line(console, STYLE_STRONG, "%-15s %11s %11s %10s  %s", "term", "samples", "confirmed",
                 "max error", "result");
    for (enum term term = 0; term < TERM_COUNT; term++) {
        const struct term_totals *totals = &results->totals.terms[term];
        const enum status status = term_status(results, term);
        console_print(console, status == STATUS_UNTESTED ? STYLE_QUIET : STYLE_PLAIN,
                      "%-15s %11s %11s %10s  ", term_infos[term].name,
                      phrase_count(totals->samples).text, phrase_count(totals->confirmed).text,
                      status == STATUS_UNTESTED || status == STATUS_HIDDEN
                          ? "-"
                          : phrase_error(totals->max_error).text);
        console_print(console, (enum style)status, "%s",
                      phrase_term_result(results, summary, term).text);
        print_hiders(console, results, term);
        console_end_line(console);
    }
    if (hidden_note(results)) {
        console_line(console, STYLE_HIDDEN, "%s", hidden_note(results));
    }
    console_end_line(console);
}

static void print_totals(const struct console *console, const struct results *results,
                         const struct summary *summary)
{
    const struct results_driver *driver = &results->driver;
    console_line(console, STYLE_PLAIN, "%s: %s, %s%s", text_or(driver->name, "driver"),
                 text_or(driver->renderer, "unknown renderer"),
                 text_or(driver->version, "unknown version"),
                 driver->software ? " (a software renderer)" : "");
    console_print(console, STYLE_PLAIN,
                  "%s and %s in %.1f s:", phrase_counted(results->case_count, "case").text,
                  phrase_counted(results->totals.compared, "sample").text, results->run.seconds);
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        if (summary->verdicts[verdict] || verdict <= VERDICT_FAIL) {
            console_print(console, STYLE_PLAIN, "%s %s %s", verdict ? "," : "",
                          phrase_count(summary->verdicts[verdict]).text, verdict_name(verdict));
        }
    }
    console_end_line(console);
    if (results->totals.undefined || results->totals.too_wide) {
        console_line(console, STYLE_QUIET, "Not judged: %s, and %s with bounds too wide to judge",
                     phrase_counted(results->totals.undefined, "undefined sample").text,
                     phrase_count(results->totals.too_wide).text);
    }
}

void terminal_write_summary(const struct results *results, const char *folder, FILE *stream)
{
    const struct console console = console_open(stream);
    struct summary summary;
    results_summarize(results, &summary);

    print_findings(&console, results, folder);
    bool printed = print_accidents(&console, results, VERDICT_CRASH, "CRASH");
    printed |= print_accidents(&console, results, VERDICT_TIMEOUT, "TIMEOUT");
    printed |= print_accidents(&console, results, VERDICT_KNOWN, "KNOWN");
    printed |= print_skips(&console, results);
    if (printed) {
        console_end_line(&console);
    }
    print_terms(&console, results, &summary);
    print_totals(&console, results, &summary);

    const struct phrase extent = phrase_extent(results);
    if (*extent.text) {
        console_line(&console, STYLE_WARNING, "%s", extent.text);
    }
    const enum status status = run_status(results, &summary);
    console_line(&console, status == STATUS_UNTESTED ? STYLE_WARNING : (enum style)status, "%s",
                 phrase_verdict(results, &summary).text);
    if (folder) {
        console_print(&console, STYLE_PLAIN, "Report: ");
        print_path(&console, folder, FOLDER_PAGE);
        console_end_line(&console);
    }
}
