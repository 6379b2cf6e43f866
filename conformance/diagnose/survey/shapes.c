/* Lists the shapes of the fixed probes, and draws those of the follow-ups. */
#include "conformance/diagnose/survey/shapes.h"

#include "conformance/util/random.h"

static const struct shape shapes[] = {
    {"", 0, 60, PATH_DRAW, 0},
    {"D", 0, 260, PATH_DRAW, 0},
    {"P", 0, 160, PATH_DRAW, 0},
    {"A", 0, 140, PATH_DRAW, 0},
    {"S", 0, 200, PATH_DRAW, 0},
    {"C", 0, 70, PATH_DRAW, 0},
    {"B", 0, 80, PATH_DRAW, 0},
    {"D", LOCAL, 60, PATH_DRAW, 0},
    {"P", LOCAL | SEPARATE, 140, PATH_DRAW, 0},
    {"P", LOCAL, 120, PATH_DRAW, 0},
    {"D", SEPARATE, 60, PATH_DRAW, 0},
    {"D", NORMALIZE, 80, PATH_DRAW, 0},
    {"D", RESCALE, 70, PATH_DRAW, 0},
    {"D", NORMALIZE | RESCALE | PROJECTIVE, 40, PATH_DRAW, 0},
    {"P", PROJECTIVE, 80, PATH_DRAW, 0},
    {"D", POLYGON, 50, PATH_DRAW, 0},
    {"D", TWO_SIDE, 200, PATH_DRAW, 0},
    {"B", TWO_SIDE | LOCAL | SEPARATE | NORMALIZE, 90, PATH_DRAW, 0},
    {"D", DULL, 70, PATH_DRAW, 0},
    {"B", DULL, 50, PATH_DRAW, 0},
    {"D", UNCLAMPED, 70, PATH_DRAW, 0},
    {".B", 0, 80, PATH_DRAW, 0},
    {"..B", 0, 48, PATH_DRAW, 0},
    {"...B", 0, 48, PATH_DRAW, 0},
    {"....B", 0, 48, PATH_DRAW, 0},
    {".....B", 0, 48, PATH_DRAW, 0},
    {"......B", 0, 48, PATH_DRAW, 0},
    {".......B", 0, 48, PATH_DRAW, 0},
    {"DB", 0, 100, PATH_DRAW, 0},
    {"P.D..S", SEPARATE, 50, PATH_DRAW, 0},
    {"DDDDDDDD", 0, 50, PATH_DRAW, 0},
    {"D", 0, 90, PATH_RASTER_POSITION, 0},
    {"A", 0, 110, PATH_RASTER_POSITION, 0},
    {"S", 0, 60, PATH_RASTER_POSITION, 0},
    {"C", 0, 30, PATH_RASTER_POSITION, 0},
    {"P", LOCAL | SEPARATE, 60, PATH_RASTER_POSITION, 0},
    {"D", NORMALIZE, 30, PATH_RASTER_POSITION, 0},
    {"D", RESCALE, 30, PATH_RASTER_POSITION, 0},
    {"B", DULL, 70, PATH_RASTER_POSITION, 0},
    {"D", UNCLAMPED, 30, PATH_RASTER_POSITION, 0},
    {"DB....D", 0, 30, PATH_RASTER_POSITION, 0},
    {"D", TWO_SIDE, 150, PATH_FEEDBACK, 0},
    {"B", LOCAL, 90, PATH_FEEDBACK, 0},
    {"D", 0, 90, PATH_PROCESS_VERTICES, 0},
    {"B", LOCAL, 120, PATH_PROCESS_VERTICES, 0},
};

static uint32_t count_for(const struct shape *shape, enum glitmus_model api)
{
    if (api == GLITMUS_MODEL_GL) {
        return shape->path == PATH_PROCESS_VERTICES ? 0 : shape->count;
    }
    const bool has_path = shape->path == PATH_DRAW || shape->path == PATH_PROCESS_VERTICES;
    return has_path && !(shape->flags & GL_ONLY) && shape->lights[0] != 'C' ? shape->count : 0;
}

uint32_t survey_probe_count(enum glitmus_model api)
{
    uint32_t count = 0;
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        count += count_for(&shapes[i], api);
    }
    return count;
}

uint32_t survey_probe_shape(enum glitmus_model api, uint32_t index)
{
    if (index >= FIRST_FOLLOW_UP) {
        return FIRST_FOLLOW_UP + (index - FIRST_FOLLOW_UP) / FOLLOW_UPS_IN_A_SHAPE;
    }
    uint32_t shape = 0;
    while (index >= count_for(&shapes[shape], api)) {
        index -= count_for(&shapes[shape++], api);
    }
    return shape;
}

/* One light and any switches. The later ones suit a driver that takes the wrong lights for on. */
static struct shape draw_shape(enum glitmus_model api, uint32_t number)
{
    static const struct {
        unsigned flags, percent;
    } chances[] = {{TWO_SIDE, 22}, {LOCAL, 25},     {SEPARATE, 35}, {NORMALIZE, 15},
                   {RESCALE, 20},  {UNCLAMPED, 45}, {DULL, 6}};
    static const unsigned toggles[] = {0, 0, 0, 0x02, 0x03, 0xff};
    static const char kinds[] = "DDDPAASSB";
    struct random random = {number};
    random.state = random_next(&random);
    struct shape shape = {.lights = {kinds[random_below(&random, sizeof kinds - 1)]},
                          .count = FOLLOW_UPS_IN_A_SHAPE,
                          .path = PATH_DRAW,
                          .toggled = toggles[number * COUNT_OF(toggles) / FOLLOW_UP_SHAPES]};
    for (size_t i = 0; i < COUNT_OF(chances); i++) {
        shape.flags |= random_below(&random, 100) < chances[i].percent ? chances[i].flags : 0;
    }
    shape.flags &= api == GLITMUS_MODEL_GL ? ~0U : ~(unsigned)GL_ONLY;
    return shape;
}

struct shape shape_of_probe(enum glitmus_model api, uint32_t index)
{
    const uint32_t number = survey_probe_shape(api, index);
    return number >= FIRST_FOLLOW_UP ? draw_shape(api, number - FIRST_FOLLOW_UP) : shapes[number];
}
