/* The commands that a display list can hold, with their arguments converted to floats. */
#ifndef FAULTY_GL_COMMANDS_H
#define FAULTY_GL_COMMANDS_H

#include "conformance/tests/faulty_gl/context.h"

struct command {
    void (*run)(const struct command *command);
    GLenum target, name;
    bool scalar; /* from glLightf rather than glLightfv */
    struct vec value;
    struct matrix matrix;
};

/* lists.c. Submitting runs a command, or records it, or both. */
void submit(struct command command);
void run_call_list(const struct command *command);
void run_list_base(const struct command *command);
void call_lists(GLsizei count, GLenum type, const void *offsets);
void new_list(GLuint name, GLenum mode);
void end_list(void);
void delete_lists(GLuint first, GLsizei count);

/* parameters.c. The first three give a parameter's storage, or a size of 0 if there is none. */
struct parameter {
    float *values;
    int size;
    bool color;
};
struct parameter light_parameter(GLenum light, GLenum name);
struct parameter material_parameter(enum side side, GLenum name);
bool *capability(GLenum name);
void track_color(void);
void run_enable(const struct command *command);
void run_light(const struct command *command);
void run_light_model(const struct command *command);
void run_material(const struct command *command);
void run_color_material(const struct command *command);
void run_shade_model(const struct command *command);
void run_front_face(const struct command *command);
void run_clamp_color(const struct command *command);

/* attributes.c */
void run_push_attrib(const struct command *command);
void run_pop_attrib(const struct command *command);

/* transform.c */
const struct matrix *modelview(void);
struct matrix rotation_matrix(double degrees, double x, double y, double z);
struct matrix inverse_transpose(const struct matrix *matrix);
struct matrix whole_inverse(const struct matrix *matrix);
void derive_normal_matrix(void);
struct vec eye_normal(struct vec normal);
void run_matrix_mode(const struct command *command);
void run_load_matrix(const struct command *command);
void run_multiply_matrix(const struct command *command);
void run_push_matrix(const struct command *command);
void run_pop_matrix(const struct command *command);

/* vertices.c */
void run_begin(const struct command *command);
void run_end(const struct command *command);
void run_vertex(const struct command *command);
void run_normal(const struct command *command);
void run_color(const struct command *command);
void run_secondary_color(const struct command *command);
void run_texture_coordinates(const struct command *command);
void run_raster_position(const struct command *command);

/* evaluators.c. A command's target is the number of dimensions. */
bool *evaluator_capability(GLenum name);
void submit_map(GLenum target, int dimensions, const float domain[4], const int strides[2],
                const int orders[2], GLenum type, const void *points);
void run_map_grid(const struct command *command);
void run_eval_coord(const struct command *command);
void run_eval_point(const struct command *command);
void run_eval_mesh(const struct command *command);

/* polygons.c */
void run_cull_face(const struct command *command);
void run_polygon_mode(const struct command *command);
void run_clip_plane(const struct command *command);
void run_provoking_vertex(const struct command *command);
void run_rect(const struct command *command);
bool is_outlined(enum side side);
bool is_clipped(const struct vertex *vertex);

/* primitives.c */
void draw_primitive(GLenum primitive, const struct vertex *vertices, size_t count);

#endif
