/* Known answers for Direct3D 9. */
/*
 * The bytes are those that Wine's test suite expects of Windows
 * (dlls/d3d9/tests/visual.c). The floats come from a separate model, and Wine 8.0 agrees with them.
 */
#include <math.h>

#include "ref/glitmus_d3d9.h"
#include "ref/tests/support.h"

static struct glitmus_d3d9 state;
static struct glitmus_d3d9_vertex vertex;
static struct glitmus_d3d9_light *const light = &state.lights[0];
static double (*const material)[4] = state.material.colors;

static void set_up(void)
{
    glitmus_d3d9_init(&state);
    state.specular_enable = state.enabled[0] = true;
    for (int i = 0; i < 3; i++) {
        state.lights[i] = (struct glitmus_d3d9_light){.type = GLITMUS_D3D9_DIRECTIONAL,
                                                      .direction = {0, 0, 1},
                                                      .range = 100,
                                                      .falloff = 1,
                                                      .attenuation = {1, 0, 0}};
    }
    vertex = (struct glitmus_d3d9_vertex){.position = {0, 0, 1}, .normal = {0, 0, -1}};
}

static const struct glitmus_colors *draw(void)
{
    struct rig rig;
    glitmus_d3d9_setup(&state, &rig.setup);
    glitmus_d3d9_vertex(&state, &vertex, &rig.setup, &rig.vertex);
    return &rig_light(&rig, GLITMUS_FRONT)->colors;
}

static void assert_color(bool secondary, const double *expected, int count, double tolerance)
{
    const struct glitmus_colors *colors = draw();
    ck_assert_pstr_eq(colors->undefined, NULL);
    for (int i = 0; i < count; i++) {
        const struct glitmus_real channel = (secondary ? colors->secondary : colors->primary)[i];
        ck_assert_double_eq_tol(channel.value, expected[i], tolerance);
        ck_assert_double_lt(channel.high - channel.low, 2.0 / 255);
    }
}

#define assert_diffuse(...)                                                                        \
    assert_color(false, VALUES(__VA_ARGS__), sizeof VALUES(__VA_ARGS__) / sizeof(double), 1e-7)
#define assert_bytes(r, g, b)                                                                      \
    assert_color(false, VALUES((r) / 255.0, (g) / 255.0, (b) / 255.0), 3, 1.0 / 255)

static const struct {
    enum glitmus_d3d9_light_type type;
    bool local_viewer;
    double power, range, position[3], bytes[3], floats[3];
} highlights[] = {
    {GLITMUS_D3D9_DIRECTIONAL, false, 30, 100, {0}, {255, 255, 255}, {1, 1, 1}},
    {GLITMUS_D3D9_DIRECTIONAL, true, 30, 100, {0}, {255, 113, 60}, {1, 0.4433216, 0.2360852}},
    {GLITMUS_D3D9_POINT, false, 30, 100, {0}, {255, 90, 40}, {1, 0.3546572, 0.1573902}},
    {GLITMUS_D3D9_POINT, true, 30, 100, {0}, {255, 7, 0}, {1, 0.0281475, 0.0015224}},
    {GLITMUS_D3D9_SPOT, false, 30, 100, {0}, {255, 20, 0}, {1, 0.0803137, 0}},
    {GLITMUS_D3D9_SPOT, false, 0, 100, {0}, {255, 46, 0}, {1, 0.1811635, 0}},
    {GLITMUS_D3D9_SPOT, true, 0, 100, {0}, {255, 46, 0}, {1, 0.1811635, 0}},
    {GLITMUS_D3D9_POINT, false, 0, 1.2, {0}, {255, 204, 0}, {1, 0.8, 0}},
    {GLITMUS_D3D9_POINT, true, 0, 100, {-1.1, 0, 1.1}, {0, 0, 0}, {0, 0, 0}},
};

START_TEST(highlights_match_windows)
{
    light->type = highlights[_i].type;
    light->range = highlights[_i].range;
    memcpy(light->position, highlights[_i].position, sizeof light->position);
    SET(light->attenuation, 0, 0, 1);
    light->theta = M_PI / 12;
    light->phi = M_PI / 3;
    light->specular[0] = material[GLITMUS_SPECULAR][0] = 1;
    state.local_viewer = highlights[_i].local_viewer;
    state.material.shininess = highlights[_i].power;
    for (int i = 0; i < 3; i++) {
        SET(vertex.position, i > 0 ? 0.5 : 0, i > 1 ? 0.5 : 0, 1);
        assert_color(true, VALUES(highlights[_i].bytes[i] / 255), 1, 1.0 / 255);
        assert_color(true, &highlights[_i].floats[i], 1, 1e-7);
    }
}
END_TEST

START_TEST(a_missing_vertex_colour_falls_back_to_the_material)
{
    state.enabled[0] = false;
    SET(state.ambient, 1, 1, 1, 1);
    material[GLITMUS_AMBIENT][2] = 0.5;
    material[GLITMUS_EMISSION][2] = 0.25;
    vertex.colors[0][0] = vertex.colors[1][1] = 1;
    vertex.has_color[0] = vertex.has_color[1] = true;
    state.sources[GLITMUS_AMBIENT] = GLITMUS_D3D9_COLOR1;
    state.sources[GLITMUS_EMISSION] = GLITMUS_D3D9_COLOR2;
    assert_bytes(0xff, 0xff, 0);
    state.color_vertex = false;
    assert_bytes(0, 0, 0xc0);
    state.color_vertex = true;
    vertex.has_color[1] = false;
    assert_bytes(0xff, 0, 0x40);
}
END_TEST

START_TEST(normals_use_the_inverse_of_the_whole_matrix)
{
    glitmus_d3d9_init(&state);
    state.enabled[0] = vertex.has_color[0] = true;
    vertex.colors[0][2] = 1;
    SET(vertex.position, 1, 1, 0);
    assert_bytes(0, 0, 0xff);
    SET(vertex.position, -9, -9, -10);
    SET(state.world, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -1, 10, 10, 10, 0);
    assert_bytes(0, 0, 0);
}
END_TEST

START_TEST(falloff_shapes_the_ramp)
{
    light->type = GLITMUS_D3D9_SPOT;
    light->theta = M_PI / 6;
    light->phi = M_PI / 2;
    light->ambient[0] = 1;
    material[GLITMUS_AMBIENT][0] = 0.5;
    state.material.shininess = 1;
    vertex.position[0] = 0.5;
    assert_diffuse(0.3618752);
    light->falloff = 2;
    assert_diffuse(0.2619074);
    light->falloff = 0;
    assert_diffuse(0.5);
    vertex.position[0] = 2;
    assert_diffuse(0);
}
END_TEST

START_TEST(normals_are_normalised_after_the_world_matrix)
{
    light->diffuse[0] = material[GLITMUS_DIFFUSE][0] = 1;
    state.world[0] = 2;
    state.world[10] = 0.5;
    state.normalize_normals = true;
    SET(vertex.normal, 0.6, 0, -0.8);
    assert_diffuse(0.9828722);
    SET(vertex.normal, 0, 0, 0);
    assert_diffuse(0);
}
END_TEST

START_TEST(the_clamp_comes_after_all_lights)
{
    state.enabled[1] = true;
    SET(light->diffuse, -0.5, -2, 0.25);
    SET(state.lights[1].diffuse, 0.75, 0.75, 0.5);
    SET(material[GLITMUS_DIFFUSE], 1, 1, 1);
    assert_diffuse(0.25, 0, 0.75);
}
END_TEST

START_TEST(vertex_colours_are_the_default_sources)
{
    vertex.has_color[0] = vertex.has_color[1] = true;
    SET(vertex.colors[0], 1, 0x40 / 255.0, 0x20 / 255.0, 0x80 / 255.0);
    SET(vertex.colors[1], 0x20 / 255.0, 0x40 / 255.0, 0x80 / 255.0, 0x40 / 255.0);
    SET(state.ambient, 0x40 / 255.0, 0x40 / 255.0, 0x40 / 255.0);
    SET(material[GLITMUS_AMBIENT], 0.05, 0.1, 0.15);
    SET(material[GLITMUS_EMISSION], 0.01, 0.02, 0.03);
    SET(light->diffuse, 0.5, 0.5, 0.5);
    SET(light->specular, 0.5, 0.5, 0.5);
    state.material.shininess = 1;
    assert_diffuse(0.5225490, 0.1705882, 0.1303922, 0.5019608);
    assert_color(true, VALUES(0.0627451, 0.1254902, 0.2509804), 3, 1e-7);
    state.specular_enable = false;
    assert_color(true, VALUES(0, 0, 0), 3, 1e-7);
}
END_TEST

START_TEST(three_kinds_of_light_add_up)
{
    static const struct glitmus_d3d9_light lights[] = {
        {.type = GLITMUS_D3D9_DIRECTIONAL,
         .direction = {1, -2, 2},
         .diffuse = {0.5, 0.4, 0.3},
         .specular = {0.3, 0.3, 0.3}},
        {.type = GLITMUS_D3D9_POINT,
         .position = {-1, 1, 0},
         .range = 10,
         .attenuation = {1, 0.2, 0.05},
         .diffuse = {0.2, 0.6, 0.9},
         .specular = {1, 0.5, 0.25},
         .ambient = {0.1, 0.1, 0.1}},
        {.type = GLITMUS_D3D9_SPOT,
         .position = {0, 1, 0},
         .direction = {0, 0, 1},
         .range = 10,
         .attenuation = {0.5, 0.25, 0},
         .theta = 0.5,
         .phi = 2,
         .falloff = 2,
         .diffuse = {0.7, 0.7, 0.1},
         .specular = {0.5, 0.5, 0.5},
         .ambient = {0.2, 0, 0.2}},
    };
    memcpy(state.lights, lights, sizeof lights);
    state.enabled[1] = state.enabled[2] = true;
    SET(vertex.position, 0.5, -0.25, 2);
    SET(vertex.normal, 0, 0.6, -0.8);
    SET(state.ambient, 0x20 / 255.0, 0x40 / 255.0, 0x60 / 255.0);
    SET(material[GLITMUS_DIFFUSE], 0.8, 0.6, 0.4, 0.7);
    SET(material[GLITMUS_AMBIENT], 0.2, 0.3, 0.4);
    SET(material[GLITMUS_SPECULAR], 0.9, 0.8, 0.7);
    SET(material[GLITMUS_EMISSION], 0.05, 0.04, 0.03);
    state.material.shininess = 8;
    assert_diffuse(0.7696615, 0.6790169, 0.5174969, 0.7);
    assert_color(true, VALUES(0.4133447, 0.3000852, 0.2331166), 3, 1e-7);
}
END_TEST

START_TEST(a_vertex_exactly_at_range_may_be_lit_or_dark)
{
    light->type = GLITMUS_D3D9_POINT;
    light->diffuse[0] = material[GLITMUS_DIFFUSE][0] = light->range = 1;
    ck_assert_within(draw()->primary[0], 0);
    ck_assert_within(draw()->primary[0], 1);
}
END_TEST

START_TEST(unsettled_states_are_not_judged)
{
    double *const slots[] = {&vertex.normal[2],
                             &light->falloff,
                             &light->theta,
                             &state.view[0],
                             &state.world[15],
                             &state.world[0],
                             &state.material.shininess,
                             &light->attenuation[0],
                             &vertex.position[2]};
    const double values[] = {-2, -1, 3, 2, 2, 0, -1, 0, 0};
    light->type = GLITMUS_D3D9_SPOT;
    light->phi = 1;
    light->position[2] = -1;
    ck_assert_ptr_null(draw()->undefined);
    *slots[_i] = values[_i];
    ck_assert_ptr_nonnull(draw()->undefined);
}
END_TEST

void add_direct3d(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_loop_test(tests, highlights_match_windows, 0, sizeof highlights / sizeof *highlights);
    tcase_add_test(tests, a_missing_vertex_colour_falls_back_to_the_material);
    tcase_add_test(tests, normals_use_the_inverse_of_the_whole_matrix);
    tcase_add_test(tests, falloff_shapes_the_ramp);
    tcase_add_test(tests, normals_are_normalised_after_the_world_matrix);
    tcase_add_test(tests, the_clamp_comes_after_all_lights);
    tcase_add_test(tests, vertex_colours_are_the_default_sources);
    tcase_add_test(tests, three_kinds_of_light_add_up);
    tcase_add_test(tests, a_vertex_exactly_at_range_may_be_lit_or_dark);
    tcase_add_loop_test(tests, unsettled_states_are_not_judged, 0, 9);
}
