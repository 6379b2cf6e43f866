/* Whole pictures, and the share of their pixels that was judged. */
#include "reports/html/sections.h"

enum { GALLERY_LIMIT = 9 };

static size_t write_gallery(const struct report *report)
{
    struct page *page = report->page;
    size_t shown = 0;
    page_ration(page, (size_t)900 * KILOBYTE);
    page_print(page, "<div class=gallery>\n");
    for (size_t i = 0; i < report->results->scene_count && shown < GALLERY_LIMIT; i++) {
        const struct scene_result *scene = &report->results->scenes[i];
        if (picture_area(&scene->picture) == 0 || page_room(page) == 0) {
            continue;
        }
        page_print(page,
                   "<div class=card><h3><code>%s</code></h3><p class=quiet>%s of %s judged</p>",
                   scene->name, phrase_share(scene->judged, scene->covered).text,
                   phrase_counted(scene->covered, "covered pixel").text);
        if (!write_viewer(page, &scene->picture)) {
            page_note_omitted(page, 1, "picture");
        }
        page_print(page, "</div>\n");
        shown++;
    }
    page_print(page, "</div>\n");
    return shown;
}

static void write_table(const struct report *report, bool open)
{
    struct page *page = report->page;
    const struct results *results = report->results;
    page_print(
        page,
        "<details class=card%s><summary>The share judged in each scene</summary>"
        "<table><thead><tr><th>Scene<th class=number>Covered<th class=number>Judged<tbody>\n",
        open ? " open" : "");
    page_ration(page, (size_t)80 * KILOBYTE);
    size_t listed = 0;
    for (; listed < results->scene_count && page_room(page); listed++) {
        const struct scene_result *scene = &results->scenes[listed];
        page_print(page, "<tr><td><code>%s</code><td class=number>%s<td class=number>%s\n",
                   scene->name, phrase_count(scene->covered).text,
                   phrase_share(scene->judged, scene->covered).text);
    }
    page_print(page, "</table>");
    page_note_omitted(page, results->scene_count - listed, "scene");
    page_print(page, "</details>\n");
}

void write_scenes(const struct report *report)
{
    const struct results *results = report->results;
    if (results->scene_count == 0) {
        return;
    }
    size_t covered = 0, judged = 0;
    for (size_t i = 0; i < results->scene_count; i++) {
        covered += results->scenes[i].covered;
        judged += results->scenes[i].judged;
    }
    page_start_section(report->page, "scenes", "Scenes");
    page_print(report->page,
               "<p class=lead>%s compared pixel by pixel: %s of %s judged. A pixel is not judged "
               "where the specification leaves it open, as along edges.</p>\n",
               phrase_counted(results->scene_count, "whole picture").text,
               phrase_share(judged, covered).text, phrase_counted(covered, "covered pixel").text);
    write_table(report, write_gallery(report) == 0);
    page_print(report->page, "</section>\n");
}
