/* Colours a picture by one term of the equation. */
#include "conformance/gl/scene/paint.h"

#include "ref/real.h"

static bool belongs_to_one_light(enum term term)
{
    return term == TERM_ATT || term == TERM_SPOT || term == TERM_F_I || term == TERM_HALFWAY ||
           term == TERM_LIGHT_VECTOR;
}

bool paint_can_show(enum term term)
{
    return term != TERM_COLOR_MATERIAL && term < TERM_SHADING;
}

static double dot(const real a[3], const real b[3])
{
    return a[0].value * b[0].value + a[1].value * b[1].value + a[2].value * b[2].value;
}

/* R = 2 (n . L) n - L */
static real reflection_dot_viewer(const struct glitmus_trace *trace, const real to_light[3])
{
    return real_exact(
        greater(0, 2 * dot(trace->normal, to_light) * dot(trace->normal, trace->viewer) -
                       dot(to_light, trace->viewer)));
}

static void trace_vertex(enum paint_model model, const struct lit_vertex *lit,
                         struct glitmus_trace *trace)
{
    for (int step = 0; step < GLITMUS_STEP_COUNT; step++) {
        glitmus_light_step(lit->setup, lit->vertex, lit->face, (enum glitmus_step)step, trace);
        for (int i = 0; i < trace->light_count; i++) {
            struct glitmus_light_trace *light = &trace->lights[i];
            if (model == PAINT_PHONG && step == GLITMUS_STEP_N_DOT_H) {
                light->n_dot_h = reflection_dot_viewer(trace, light->direction);
            } else if (model == PAINT_LAMBERT && step == GLITMUS_STEP_HIGHLIGHT) {
                light->highlight = real_exact(0);
            }
        }
    }
}

static const struct glitmus_light_trace *find_light(const struct glitmus_trace *trace, int index)
{
    for (int i = 0; i < trace->light_count; i++) {
        if (index == PAINT_ANY_LIGHT || trace->lights[i].index == index) {
            return &trace->lights[i];
        }
    }
    return NULL;
}

static double vector_channel(const real vector[3], int c)
{
    return (vector[c].value + 1) / 2;
}

static double light_channel(enum term term, const struct glitmus_light_trace *light, int c)
{
    switch (term) {
    case TERM_ATT:
        return light->att.value;
    case TERM_SPOT:
        return light->spot.value;
    case TERM_F_I:
        return light->f_i.value;
    case TERM_HALFWAY:
        return vector_channel(light->halfway, c);
    default:
        return vector_channel(light->direction, c);
    }
}

static double product_channel(const struct paint *paint, const struct glitmus_trace *trace, int c)
{
    const bool all = paint->term == TERM_LIGHT_SUM;
    double sum = 0;
    for (int i = 0; i < trace->light_count; i++) {
        const struct glitmus_light_trace *light = &trace->lights[i];
        if (paint->light == PAINT_ANY_LIGHT || light->index == paint->light) {
            sum += all || paint->term == TERM_AMBIENT ? light->ambient[c].value : 0;
            sum += all || paint->term == TERM_DIFFUSE ? light->diffuse[c].value : 0;
            sum += all || paint->term == TERM_SPECULAR ? light->specular[c].value : 0;
        }
    }
    return sum;
}

static double surface_channel(const struct paint *paint, const struct glitmus_trace *trace, int c)
{
    static const double face_colors[2][3] = {{0.9, 0.9, 0.9}, {0.15, 0.35, 0.75}};
    switch (paint->term) {
    case TERM_EMISSION:
        return trace->emission[c].value;
    case TERM_SCENE_AMBIENT:
        return trace->scene_ambient[c].value;
    case TERM_NORMAL:
        return vector_channel(trace->normal, c);
    case TERM_ALPHA:
        return trace->colors.primary[3].value;
    case TERM_CLAMP:
        return fabs(trace->unclamped.primary[c].value - trace->colors.primary[c].value);
    case TERM_TWO_SIDE:
        return face_colors[trace->face][c];
    case TERM_COLOR_SUM:
        return trace->colors.secondary[c].value;
    default:
        return product_channel(paint, trace, c);
    }
}

static void paint_vertex(struct lighter *lighter, const struct lit_vertex *lit,
                         struct glitmus_colors *out)
{
    struct painter *painter = (struct painter *)lighter;
    const struct paint *paint = &painter->paint;
    struct glitmus_trace trace;
    trace_vertex(paint->model, lit, &trace);
    if (paint->term == TERM_COUNT) {
        *out = trace.colors;
        return;
    }
    const struct glitmus_light_trace *light = find_light(&trace, paint->light);
    painter->found_light |= light != NULL;
    *out =
        (struct glitmus_colors){.primary[3] = real_exact(1), .undefined = trace.colors.undefined};
    for (int c = 0; c < 3 && lit->setup->lighting; c++) {
        if (!belongs_to_one_light(paint->term)) {
            out->primary[c] = real_exact(surface_channel(paint, &trace, c));
        } else if (light) {
            out->primary[c] = real_exact(light_channel(paint->term, light, c));
        }
    }
}

void painter_init(struct painter *painter, const struct paint *paint)
{
    *painter = (struct painter){.lighter = {paint_vertex},
                                .paint = *paint,
                                .found_light = !belongs_to_one_light(paint->term) &&
                                               paint->light == PAINT_ANY_LIGHT};
}
