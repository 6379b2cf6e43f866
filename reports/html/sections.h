/* The parts of the report of one run. */
#ifndef HTML_SECTIONS_H
#define HTML_SECTIONS_H

#include "reports/html/page.h"

struct report {
    struct page *page;
    const struct results *results;
    struct summary summary;
    bool *finding_shown; /* for each finding: there is an anchor to link to */
};

void write_equation(const struct report *report);
void write_findings(const struct report *report, bool known);
void write_terms(const struct report *report);
void write_accidents(const struct report *report);
void write_cases(const struct report *report);
void write_scenes(const struct report *report);
void write_coverage(const struct report *report);

void write_plot(struct page *page, const struct plot *plot, size_t index);

/* Writes nothing, and returns false, if there is no picture or no room for it in the ration. */
bool write_viewer(struct page *page, const struct picture *picture);

#endif
