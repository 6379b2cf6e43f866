/* A picture in its three views. viewer.js adds the large view and the read-out. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/results/pixels.h"
#include "reports/common/image.h"
#include "reports/html/sections.h"

struct encoded {
    char *views[VIEW_COUNT], *pixels; /* base64 */
};

static bool encode(const struct picture *picture, struct encoded *encoded)
{
    for (enum view view = 0; view < VIEW_COUNT; view++) {
        const struct image image = image_encode(picture, view, 1);
        encoded->views[view] = image.bytes ? base64_encode(image.bytes, image.size) : NULL;
        free(image.bytes);
        if (!encoded->views[view]) {
            return false;
        }
    }
    encoded->pixels = pixels_pack(picture);
    return encoded->pixels != NULL;
}

static void write_legend(struct page *page, const struct picture *picture)
{
    size_t counts[PIXEL_UNJUDGED + 1] = {0};
    for (size_t i = 0; i < picture_area(picture); i++) {
        counts[picture->pixels[i].verdict]++;
    }
    page_print(page, "<ul class=legend><li><i class=within></i>%s within bounds",
               phrase_count(counts[PIXEL_PASS]).text);
    if (counts[PIXEL_FAIL]) {
        page_print(page, "<li><i class=outside></i>%s outside (paler is further)",
                   phrase_count(counts[PIXEL_FAIL]).text);
    }
    if (counts[PIXEL_UNJUDGED]) {
        page_print(page, "<li><i class=unjudged></i>%s not judged",
                   phrase_count(counts[PIXEL_UNJUDGED]).text);
    }
    page_print(page, "</ul>");
}

/* Without `pixels` there is no read-out. */
static void write_figure(struct page *page, const struct picture *picture,
                         char *const views[VIEW_COUNT], const char *pixels)
{
    /* A thin strip is stretched, so that it can be seen and pointed at. */
    const double shape = fmin(4, fmax(0.75, (double)picture->width / picture->height));
    page_print(page, "<figure class=viewer style='--shape:%d' data-width=%d data-height=%d",
               (int)lround(100 * shape), picture->width, picture->height);
    fprintf(page->stream, " data-pixels='%s'>\n<div class=views>", text_or(pixels, ""));
    for (enum view view = 0; view < VIEW_COUNT; view++) {
        fprintf(page->stream,
                "<button type=button><img alt='' src='data:image/png;base64,%s'>%s</button>\n",
                views[view], view_name(view));
    }
    page_print(page, "</div><figcaption>");
    write_legend(page, picture);
    page_print(page, "%s%s</figcaption></figure>\n", picture->caption,
               picture_shows_alpha(picture) ? " (Only alpha differs, so it is shown, as grey.)"
                                            : "");
}

bool write_viewer(struct page *page, const struct picture *picture)
{
    /* Encoding takes time, and seldom leaves less than this. */
    const size_t likely_size = picture_area(picture) / 2;
    if (picture_area(picture) == 0 || page_room(page) <= likely_size) {
        return false;
    }
    struct encoded encoded = {0};
    bool written = false;
    if (encode(picture, &encoded)) {
        size_t size = 0;
        for (enum view view = 0; view < VIEW_COUNT; view++) {
            size += strlen(encoded.views[view]);
        }
        written = size <= page_room(page);
        const bool whole = size + strlen(encoded.pixels) <= page_room(page);
        if (written) {
            write_figure(page, picture, encoded.views, whole ? encoded.pixels : NULL);
        }
    } else {
        page->out_of_memory = true;
    }
    for (enum view view = 0; view < VIEW_COUNT; view++) {
        free(encoded.views[view]);
    }
    free(encoded.pixels);
    return written;
}
