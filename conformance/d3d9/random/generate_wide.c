/* Random cases with streams, indices, blending, flat shading, surplus lights and state blocks. */
#include "conformance/d3d9/random/generate.h"

#include "conformance/d3d9/random/generator.h"

enum { POOL = 8, INDICES = 6, BLOCKS = 2, STEPS = 8, RECORDED = 0 };

struct wide_generator {
    struct generator g;
    const struct capabilities *capabilities;
    struct layout layout;
    uint32_t strides[MAX_STREAMS]; /* in words; 0 for a stream that is not used */
    uint32_t weights;
    bool made[BLOCKS];
};

static unsigned below(struct wide_generator *w, unsigned limit)
{
    return random_below(&w->g.numbers, limit);
}

static void add_array(struct wide_generator *w, struct call call, enum d3d9_call id,
                      const double *values, size_t count)
{
    call.info = &d3d9_call_infos[id];
    call.data_type = call_bare_type(&call);
    call_list_pack(w->g.out, &call, values, count);
}

/* Sets a flexible format, or a declaration that scatters the same elements over the streams. */
/* It is part of the shape: software renderers compile code for each layout. */
static void choose_layout(struct wide_generator *w)
{
    static const uint32_t positions[] = {D3DFVF_XYZ, D3DFVF_XYZB1, D3DFVF_XYZB2, D3DFVF_XYZB3};
    const uint32_t format = (w->g.format & ~(uint32_t)D3DFVF_XYZ) | positions[w->weights];
    w->layout = layout_from_format(format);
    if (random_below(&w->g.shape, 2) == 0) {
        w->strides[0] = d3d9_format_size(format);
        d3d9_add(w->g.out, D3D9_SET_FVF, format, 0, 0);
        return;
    }
    for (unsigned i = 0, turn = random_below(&w->g.shape, ATTRIBUTE_COUNT); i < ATTRIBUTE_COUNT;
         i++) {
        struct element *element = &w->layout.elements[(i + turn) % ATTRIBUTE_COUNT];
        if (element->words > 0) {
            element->stream = (uint8_t)random_below(&w->g.shape, MAX_STREAMS);
            element->first_word =
                (uint8_t)(w->strides[element->stream] + random_below(&w->g.shape, 2));
            w->strides[element->stream] = (uint32_t)element->first_word + element->words;
        }
    }
    uint16_t declaration[ATTRIBUTE_COUNT + 1][ELEMENT_SIZE];
    double values[(ATTRIBUTE_COUNT + 1) * ELEMENT_SIZE];
    const size_t count = (size_t)layout_declare(&w->layout, declaration) * ELEMENT_SIZE;
    for (size_t i = 0; i < count; i++) {
        const uint16_t *element = declaration[i / ELEMENT_SIZE];
        values[i] = element[i % ELEMENT_SIZE];
    }
    add_array(w, (struct call){0}, D3D9_SET_VERTEX_DECLARATION, values, count);
}

static void fill_attribute(struct wide_generator *w, enum attribute attribute, double *values)
{
    if (attribute == ATTRIBUTE_WEIGHTS) {
        generator_numbers(&w->g, values, (int)w->weights, 0, 0.99 / w->weights);
    } else if (attribute == ATTRIBUTE_POSITION) {
        generator_numbers(&w->g, values, 2, -1, 1);
        generator_numbers(&w->g, &values[2], 1, 1, 3);
    } else if (attribute == ATTRIBUTE_NORMAL) {
        /* Short enough to stay defined in a driver that blends it through the matrix itself. */
        const double length = w->weights > 0 ? 0.5 : 1;
        generator_numbers(&w->g, values, 2, -0.5 * length, 0.5 * length);
        generator_numbers(&w->g, &values[2], 1, -0.7 * length, -0.1 * length);
    } else {
        *values = (uint32_t)random_next(&w->g.numbers);
    }
}

/* A stream keeps its offset, since Capture is not known to take a new one. */
static void bind_stream(struct wide_generator *w, uint32_t stream)
{
    const uint32_t stride = w->strides[stream], offset = stream;
    double values[MAX_STREAMS + POOL * (VERTEX_MAX_WORDS + ATTRIBUTE_COUNT)] = {0};
    if (stride == 0) {
        return;
    }
    for (uint32_t i = 0; i < POOL * ATTRIBUTE_COUNT; i++) {
        const enum attribute attribute = (enum attribute)(i % ATTRIBUTE_COUNT);
        const struct element element = w->layout.elements[attribute];
        if (element.words > 0 && element.stream == stream) {
            fill_attribute(w, attribute,
                           &values[offset + i / ATTRIBUTE_COUNT * stride + element.first_word]);
        }
    }
    add_array(w, (struct call){.arguments = {stream, 0, 4 * offset, 4 * stride}},
              D3D9_SET_STREAM_SOURCE, values, offset + POOL * stride);
}

static void bind_indices(struct wide_generator *w)
{
    double indices[INDICES];
    for (int i = 0; i < INDICES; i++) {
        indices[i] = below(w, INDICES);
    }
    add_array(w, (struct call){0}, D3D9_SET_INDICES, indices, INDICES);
}

/* A light is always set and switched together, since a block with half of one is not defined. */
static void change_state(struct wide_generator *w)
{
    const int light = (int)below(w, (unsigned)w->g.light_count);
    switch (below(w, 8)) {
    case 0:
    case 1:
        generator_set_light(&w->g, light);
        d3d9_add(w->g.out, D3D9_LIGHT_ENABLE, light, light > 0 || below(w, 2), 0);
        break;
    case 2:
        generator_set_material(&w->g);
        break;
    case 3:
        generator_set_transform(&w->g, D3DTS_WORLD + below(w, w->weights + 1));
        break;
    case 4:
        generator_set_transform(&w->g, D3DTS_VIEW);
        break;
    case 5:
        bind_stream(w, below(w, MAX_STREAMS));
        break;
    case 6:
        bind_indices(w);
        break;
    default:
        d3d9_add(w->g.out, D3D9_SET_RENDER_STATE, D3DRS_AMBIENT,
                 (uint32_t)random_next(&w->g.numbers) & 0xFF7F7F7F, 0);
    }
}

static void use_block(struct wide_generator *w)
{
    const unsigned block = below(w, BLOCKS),
                   type = below(w, 2) ? RECORDED : D3DSBT_ALL + below(w, 3);
    if (w->made[block]) {
        d3d9_add(w->g.out, below(w, 3) ? D3D9_APPLY : D3D9_CAPTURE, block, 0, 0);
    } else if (type != RECORDED) {
        d3d9_add(w->g.out, D3D9_CREATE_STATE_BLOCK, type, block, 0);
    } else {
        d3d9_add(w->g.out, D3D9_BEGIN_STATE_BLOCK, 0, 0, 0);
        for (unsigned i = 1 + below(w, MOST_CHANGES); i > 0; i--) {
            change_state(w);
        }
        d3d9_add(w->g.out, D3D9_END_STATE_BLOCK, block, 0, 0);
    }
    w->made[block] = true;
}

static void draw(struct wide_generator *w)
{
    const uint32_t type = D3DPT_TRIANGLELIST + below(w, 3), way = below(w, 5);
    const uint32_t count = type == D3DPT_TRIANGLELIST ? 1 : 2, start = below(w, 3);
    if (way == 0) {
        d3d9_add(w->g.out, D3D9_PROCESS_VERTICES, start, 0, VERTICES);
    } else if (way <= 2) {
        d3d9_add(w->g.out, D3D9_DRAW_PRIMITIVE, type, start, count);
    } else {
        call_list_share(w->g.out,
                        &(struct call){.info = &d3d9_call_infos[D3D9_DRAW_INDEXED_PRIMITIVE],
                                       .arguments = {type, below(w, POOL - INDICES + 1), 0, INDICES,
                                                     start, count}});
    }
}

/* Enables lights up to one beyond the limit, and turns them off again. */
static void pass_the_limit(struct wide_generator *w)
{
    const int limit = w->capabilities->max_lights;
    for (int on = 1; limit < GLITMUS_MAX_LIGHTS && on >= 0; on--) {
        for (int i = w->g.light_count; i <= limit; i++) {
            d3d9_add(w->g.out, D3D9_LIGHT_ENABLE, i, on, 0);
        }
        d3d9_add(w->g.out, D3D9_GET_LIGHT_ENABLE, limit, 0, 0);
    }
}

void d3d9_generate_wide(uint64_t seed, size_t index, const struct capabilities *capabilities,
                        struct call_list *out)
{
    struct wide_generator w = {.g = generator_start(~seed, index, out),
                               .capabilities = capabilities};
    generator_choose_shape(&w.g);
    if (random_below(&w.g.shape, 2) && capabilities->features & D3D9_FEATURE_BLENDING) {
        w.weights = 1 + random_below(&w.g.shape, 3);
        d3d9_add(out, D3D9_SET_RENDER_STATE, D3DRS_VERTEXBLEND, w.weights, 0);
    }
    if (random_below(&w.g.shape, 3) == 0) {
        d3d9_add(out, D3D9_SET_RENDER_STATE, D3DRS_SHADEMODE, D3DSHADE_FLAT, 0);
    }
    generator_set_material(&w.g);
    for (int i = 0; i < w.g.light_count; i++) {
        generator_set_light(&w.g, i);
        d3d9_add(out, D3D9_LIGHT_ENABLE, i, TRUE, 0);
    }
    if (below(&w, 16) == 0) {
        pass_the_limit(&w);
    }
    for (uint32_t i = 0; i <= w.weights; i++) {
        generator_set_transform(&w.g, D3DTS_WORLD + i);
    }
    choose_layout(&w);
    for (uint32_t i = 0; i < MAX_STREAMS; i++) {
        bind_stream(&w, i);
    }
    bind_indices(&w);
    for (int i = 0; i < STEPS; i++) {
        const unsigned step = below(&w, 6);
        (step == 0 ? draw : step <= 3 ? use_block : change_state)(&w);
    }
    draw(&w);
}
