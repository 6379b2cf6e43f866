/* The lighting equation, with each term marked by its result. */
#include <string.h>

#include "conformance/results/citation.h"
#include "reports/html/sections.h"

/* A term, or a sign between terms. A line may break only before a piece that starts a group. */
struct piece {
    const char *markup;
    enum term term; /* SIGN for a sign */
    bool starts_group;
};

#define SIGN TERM_COUNT
#define SUB(letter, index) "<i>" letter "</i><sub>" index "</sub>"
#define DOT "&middot;"

/* OpenGL 2.1, section 2.14.1. */
static const struct piece gl_pieces[] = {
    {"<i>c</i> =", SIGN, true},
    {SUB("e", "cm"), TERM_EMISSION, false},
    {"+", SIGN, false},
    {SUB("a", "cm") " " SUB("a", "cs"), TERM_SCENE_AMBIENT, false},
    {"+", SIGN, true},
    {"&sum;<sub>i</sub>", TERM_LIGHT_SUM, false},
    {SUB("att", "i"), TERM_ATT, false},
    {SUB("spot", "i"), TERM_SPOT, false},
    {"[", SIGN, true},
    {SUB("a", "cm") " " SUB("a", "cli"), TERM_AMBIENT, false},
    {"+ (", SIGN, true},
    {"<i>n</i>", TERM_NORMAL, false},
    {DOT, SIGN, false},
    {SUB("L", "i"), TERM_LIGHT_VECTOR, false},
    {")", SIGN, false},
    {SUB("d", "cm") " " SUB("d", "cli"), TERM_DIFFUSE, false},
    {"+", SIGN, true},
    {SUB("f", "i"), TERM_F_I, false},
    {"(<i>n</i> " DOT, SIGN, false},
    {SUB("h", "i"), TERM_HALFWAY, false},
    {")<sup>" SUB("s", "rm") "</sup> " SUB("s", "cm") " " SUB("s", "cli"), TERM_SPECULAR, false},
    {"]", SIGN, false},
    {0},
};

/* Direct3D 9, in the symbols of its documentation: C is the material's colour, L the light's. */
static const struct piece d3d9_pieces[] = {
    {"<i>c</i> =", SIGN, true},
    {SUB("C", "e"), TERM_EMISSION, false},
    {"+", SIGN, false},
    {SUB("C", "a") " " SUB("G", "a"), TERM_SCENE_AMBIENT, false},
    {"+", SIGN, true},
    {"&sum;<sub>i</sub>", TERM_LIGHT_SUM, false},
    {"<i>Atten</i>", TERM_ATT, false},
    {"<i>Spot</i>", TERM_SPOT, false},
    {"[", SIGN, true},
    {SUB("C", "a") " " SUB("L", "a"), TERM_AMBIENT, false},
    {"+ (", SIGN, true},
    {"<i>N</i>", TERM_NORMAL, false},
    {DOT, SIGN, false},
    {SUB("L", "dir"), TERM_LIGHT_VECTOR, false},
    {")", SIGN, false},
    {SUB("C", "d") " " SUB("L", "d"), TERM_DIFFUSE, false},
    {"+", SIGN, true},
    {"<i>f</i>", TERM_F_I, false},
    {"(<i>N</i> " DOT, SIGN, false},
    {"<i>H</i>", TERM_HALFWAY, false},
    {")<sup><i>P</i></sup> " SUB("C", "s") " " SUB("L", "s"), TERM_SPECULAR, false},
    {"]", SIGN, false},
    {0},
};

static void write_term(const struct report *report, enum term term, const char *markup)
{
    struct page *page = report->page;
    const struct term_info *info = &term_infos[term];
    const enum status status = term_status(report->results, term);
    const struct phrase result = phrase_term_result(report->results, &report->summary, term);
    page_print(page, "<a class='term %s' href='#term-%s' aria-label='%s: %s' title='%s (%s): %s'>",
               status_name(status), info->name, info->name, result.text, info->description,
               term_citation(report->results, term).text, result.text);
    if (markup) {
        fprintf(page->stream, "<span class=math>%s</span>", markup);
    }
    page_print(page, "<small>%s %s</small></a>", status_sign(status), info->name);
}

void write_equation(const struct report *report)
{
    struct page *page = report->page;
    const bool d3d9 = strcmp(text_or(report->results->driver.api, ""), "d3d9") == 0;
    const struct piece *pieces = d3d9 ? d3d9_pieces : gl_pieces;
    bool written[TERM_COUNT] = {false};
    page_print(page, "<div class=card><div class=equation role=group "
                     "aria-label='The lighting equation'>\n<span class=group>");
    for (const struct piece *piece = pieces; piece->markup; piece++) {
        if (piece->starts_group && piece != pieces) {
            page_print(page, "</span>\n<span class=group>");
        }
        if (piece->term == SIGN) {
            fprintf(page->stream, "<span class=math>%s</span>", piece->markup);
        } else {
            write_term(report, piece->term, piece->markup);
            written[piece->term] = true;
        }
    }
    page_print(page, "</span></div>\n<div class=around><span class=quiet>Around it</span>");
    for (enum term term = 0; term < TERM_COUNT; term++) {
        if (!written[term]) {
            write_term(report, term, NULL);
        }
    }
    page_print(page, "<span class=key>");
    const enum status key[] = {STATUS_PASS, STATUS_FAIL, STATUS_KNOWN, STATUS_HIDDEN,
                               STATUS_UNTESTED};
    for (size_t i = 0; i < COUNT_OF(key); i++) {
        page_print(page, "<span>%s %s</span>", status_sign(key[i]), status_name(key[i]));
    }
    page_print(page, "</span></div></div>\n");
}
