/* Plots of a term as it was measured inside the driver. */
/*
 * A measured term over its allowed band, as SVG. The band is mostly thinner than a line, so a
 * strip below shows each error in units of what is allowed there.
 */
#include <math.h>

#include "reports/html/sections.h"

enum { WIDTH = 460, LEFT = 56, RIGHT = 448, HEIGHT = 292 };
enum { TOP = 24, BOTTOM = 168, STRIP_MIDDLE = 220, STRIP_BAND = 13, STRIP_EDGE = 25 };
enum { DRAWN_POINTS = 160, TICK_LIMIT = 12 };

struct axis {
    double low, high; /* logarithms, if it is logarithmic */
    double start, end;
    bool logarithmic;
};

struct chart {
    struct page *page;
    const struct plot *plot;
    struct axis x, y;
    size_t stride;
};

static void axis_include(struct axis *axis, double value)
{
    value = axis->logarithmic ? log10(value) : value;
    if (fabs(value) < 1e30) {
        axis->low = fmin(axis->low, value);
        axis->high = fmax(axis->high, value);
    }
}

static void axis_settle(struct axis *axis, double margin)
{
    if (axis->low > axis->high) {
        axis->low = axis->high = 0;
    }
    const double span = axis->high - axis->low;
    const bool flat = span <= 1e-12 * fmax(fabs(axis->high), 1e-12);
    const double added = flat ? fmax(0.5, fabs(axis->high) / 2) : margin * span;
    axis->low -= added;
    axis->high += added;
}

/* What is off the scale, NaN included, goes to its edge. */
static double place(const struct axis *axis, double value)
{
    value = axis->logarithmic ? log10(value) : value;
    const double share = fmax(0, fmin(1, (value - axis->low) / (axis->high - axis->low)));
    return axis->start + share * (axis->end - axis->start);
}

static void choose_axes(struct chart *chart)
{
    const struct plot *plot = chart->plot;
    chart->x = (struct axis){INFINITY, -INFINITY, LEFT, RIGHT, plot->logarithmic_x};
    chart->y = (struct axis){INFINITY, -INFINITY, BOTTOM, TOP, false};
    for (size_t i = 0; i < plot->point_count; i++) {
        const struct plot_point *point = &plot->points[i];
        axis_include(&chart->x, point->x);
        axis_include(&chart->y, point->low);
        axis_include(&chart->y, point->high);
        axis_include(&chart->y, point->observed);
    }
    axis_settle(&chart->x, 0.015);
    axis_settle(&chart->y, 0.05);
}

/* Round values, about five of them. */
static int choose_ticks(const struct axis *axis, double ticks[TICK_LIMIT])
{
    const double rough = (axis->high - axis->low) / 6, power = pow(10, floor(log10(rough)));
    double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
    if (axis->logarithmic) {
        step = ceil(rough);
    }
    int count = 0;
    for (; count < TICK_LIMIT; count++) {
        const double tick = (ceil(axis->low / step) + count) * step;
        if (tick > axis->high) {
            break;
        }
        ticks[count] = axis->logarithmic ? pow(10, tick) : tick;
    }
    return count;
}

static void write_axes(const struct chart *chart)
{
    struct page *page = chart->page;
    double ticks[TICK_LIMIT];
    for (int i = 0, count = choose_ticks(&chart->y, ticks); i < count; i++) {
        const double y = place(&chart->y, ticks[i]);
        page_print(page, "<path class=grid d='M%d %.1fH%d'/><text class=end x=%d y=%.1f>%s</text>",
                   LEFT, y, RIGHT, LEFT - 6, y + 4, phrase_printf("%.4g", ticks[i]).text);
    }
    for (int i = 0, count = choose_ticks(&chart->x, ticks); i < count; i++) {
        const double x = place(&chart->x, ticks[i]);
        page_print(page,
                   "<path class=grid d='M%.1f %dV%dM%.1f %dv%d'/>"
                   "<text class=middle x=%.1f y=%d>%s</text>",
                   x, TOP, BOTTOM, x, STRIP_MIDDLE - STRIP_EDGE, 2 * STRIP_EDGE, x,
                   STRIP_MIDDLE + STRIP_EDGE + 19, phrase_printf("%.4g", ticks[i]).text);
    }
    page_print(page,
               "\n<text x=%d y=%d>%s</text><text x=%d y=%d>error &divide; allowed error</text>"
               "<text class=middle x=%d y=%d>%s</text>\n",
               LEFT, TOP - 10, chart->plot->y_label, LEFT, STRIP_MIDDLE - STRIP_EDGE - 7,
               (LEFT + RIGHT) / 2, HEIGHT - 8, chart->plot->x_label);
    page_print(page,
               "<path class=band d='M%d %dH%dv%dH%dz'/><text class=end x=%d y=%d>+1</text>"
               "<text class=end x=%d y=%d>&minus;1</text>\n",
               LEFT, STRIP_MIDDLE - STRIP_BAND, RIGHT, 2 * STRIP_BAND, LEFT, LEFT - 6,
               STRIP_MIDDLE - STRIP_BAND + 4, LEFT - 6, STRIP_MIDDLE + STRIP_BAND + 4);
}

static void write_band(const struct chart *chart)
{
    const struct plot *plot = chart->plot;
    const size_t count = (plot->point_count + chart->stride - 1) / chart->stride;
    page_print(chart->page, "<path class='band wide' d='M");
    for (size_t i = 0; i < 2 * count; i++) {
        const struct plot_point *point =
            &plot->points[(i < count ? i : 2 * count - 1 - i) * chart->stride];
        page_print(chart->page, "%.1f %.1f ", place(&chart->x, point->x),
                   place(&chart->y, i < count ? point->high : point->low));
    }
    page_print(chart->page, "z'/>\n");
}

static bool point_allowed(const struct plot_point *point)
{
    return value_allowed(point->observed, point->low, point->high);
}

/* From -1 to 1 inside the band. */
static double relative_error(const struct plot_point *point)
{
    const double error = point->observed - point->expected;
    if (error == 0) {
        return 0;
    }
    return error / fabs((error > 0 ? point->high : point->low) - point->expected);
}

static void write_point(const struct chart *chart, const struct plot_point *point)
{
    const double x = place(&chart->x, point->x), y = place(&chart->y, point->observed);
    const double rise = fmax(-STRIP_EDGE, fmin(STRIP_EDGE, STRIP_BAND * relative_error(point)));
    if (point_allowed(point)) {
        page_print(chart->page, "<path class=dot d='M%.1f %.1fh0M%.1f %.1fh0'>", x, y, x,
                   STRIP_MIDDLE - rise);
    } else {
        page_print(chart->page,
                   "<path class=cross d='M%.1f %.1fl5 5m0-5l-5 5M%.1f %.1fl5 5m0-5l-5 5'>", x - 2.5,
                   y - 2.5, x - 2.5, STRIP_MIDDLE - rise - 2.5);
    }
    page_print(chart->page, "<title>at %s: expected %s, driver %s</title></path>\n",
               phrase_real(point->x, 4).text, phrase_real(point->expected, 7).text,
               phrase_real(point->observed, 7).text);
}

/* Where points are thinned out, a wrong one stands for its neighbours. */
static void write_points(const struct chart *chart)
{
    const struct plot *plot = chart->plot;
    for (size_t first = 0; first < plot->point_count; first += chart->stride) {
        size_t chosen = first;
        for (size_t i = first; i < first + chart->stride && i < plot->point_count; i++) {
            chosen = point_allowed(&plot->points[i]) ? chosen : i;
        }
        write_point(chart, &plot->points[chosen]);
    }
}

static void write_precision(struct page *page, const struct plot *plot)
{
    /* At a step either side is right, so the distance from the expected one is no error. */
    const double step = 0.25;
    size_t outside = 0;
    double largest = 0;
    for (size_t i = 0; i < plot->point_count; i++) {
        const struct plot_point *point = &plot->points[i];
        const double error = fabs(point->observed - point->expected);
        outside += !point_allowed(point);
        if (!point_allowed(point) || point->high - point->low < step * fmax(1, point->high)) {
            largest = isnan(error) ? INFINITY : fmax(largest, error);
        }
    }
    const struct phrase points = phrase_counted(plot->point_count, "point");
    page_print(page, "<p>");
    page_badge(page, outside ? STATUS_FAIL : STATUS_PASS,
               outside ? phrase_printf("%zu of %s outside", outside, points.text).text
                       : phrase_printf("%s inside", points.text).text);
    page_print(page, " <span class=quiet>%s%s</span></p>",
               largest > 0 ? "largest error " : "no error at all",
               largest > 0 ? phrase_error(largest).text : "");
}

void write_plot(struct page *page, const struct plot *plot, size_t index)
{
    struct chart chart = {page, plot, .stride = plot->point_count / (DRAWN_POINTS + 1) + 1};
    choose_axes(&chart);
    page_print(page, "<figure class='card plot' id=plot-%zu><figcaption><h3>%s</h3>", index,
               plot->title);
    write_precision(page, plot);
    page_print(page, "</figcaption>\n<svg viewBox='0 0 %d %d' role=img aria-label='%s'>\n", WIDTH,
               HEIGHT, plot->title);
    write_axes(&chart);
    write_band(&chart);
    write_points(&chart);
    page_print(page, "</svg></figure>\n");
}
