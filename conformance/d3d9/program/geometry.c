/* Prints the steps that describe and draw vertices, as calls of the Windows harness. */
#include "conformance/d3d9/program/geometry.h"

#include <inttypes.h>
#include <math.h>

#include "conformance/calls/print.h"

static void write_float(double value, FILE *stream)
{
    char text[NUMBER_TEXT_SIZE];
    number_format(VALUE_FLOAT, value, text);
    fputs(text, stream);
}

void program_write_layout(const struct layout *layout, FILE *stream)
{
    uint16_t declaration[ATTRIBUTE_COUNT + 1][ELEMENT_SIZE];
    if (layout->format) {
        fputs("    succeeds(&h, ", stream);
        call_print(
            &d3d9_names,
            &(struct call){.info = &d3d9_call_infos[D3D9_SET_FVF], .arguments = {layout->format}},
            PRINT_C, stream);
        fputs(");\n", stream);
        return;
    }
    const int count = layout_declare(layout, declaration);
    fputs("    harness_declare(&h, (const D3DVERTEXELEMENT9[]){\n", stream);
    for (int i = 0; i + 1 < count; i++) {
        const uint16_t *element = declaration[i];
        fprintf(stream, "        {%d, %d, %s, D3DDECLMETHOD_DEFAULT, %s, %d},\n",
                element[ELEMENT_STREAM], element[ELEMENT_OFFSET],
                d3d9_name_constant("D3DDECLTYPE_*", element[ELEMENT_TYPE]),
                d3d9_name_constant("D3DDECLUSAGE_*", element[ELEMENT_USAGE]),
                element[ELEMENT_USAGE_INDEX]);
    }
    fputs("        D3DDECL_END()});\n", stream);
}

/* Returns what to pass for them. */
static const char *write_vertices(const struct upload *upload, FILE *stream)
{
    if (upload->count == 0) {
        return "NULL";
    }
    fputs("        static const union word vertices[] = {", stream);
    for (uint64_t i = 0; i < upload->count; i++) {
        const uint32_t word = upload_word(upload, i);
        const double number = value_load(VALUE_FLOAT, &word);
        fputs(i % upload->stride == 0 ? "\n            {" : " {", stream);
        if (upload_is_packed(upload, i) || !isfinite(number)) {
            fprintf(stream, ".packed = 0x%08" PRIx32, word);
        } else {
            write_float(number, stream);
        }
        fputs("},", stream);
    }
    fputs("\n        };\n", stream);
    return "vertices";
}

static void write_indices(const struct call *call, FILE *stream)
{
    const bool wide = value_size(call->data_type) == 4;
    if (!call->data || call->data_count == 0) {
        fputs("    harness_bind_indices(&h, NULL, 0, 0);\n", stream);
        return;
    }
    fprintf(stream, "    {\n        static const %s indices[] = {", wide ? "DWORD" : "WORD");
    for (size_t i = 0; i < call->data_count; i++) {
        fprintf(stream, "%s%.0f", i > 0 ? ", " : "",
                value_round(wide ? VALUE_UINT : VALUE_USHORT, call_element(call, i)));
    }
    fputs(
        "};\n        harness_bind_indices(&h, indices, sizeof indices, sizeof *indices);\n    }\n",
        stream);
}

void program_write_binding(const struct step *step, FILE *stream)
{
    const double *arguments = step->call->arguments;
    if (step->call->info->id == D3D9_SET_INDICES) {
        write_indices(step->call, stream);
        return;
    }
    fputs("    {\n", stream);
    const char *vertices = write_vertices(&step->upload, stream);
    fprintf(stream,
            "        harness_bind_stream(&h, %.0f, %s, %" PRIu64 ", %.0f, %.0f, %s);\n    }\n",
            arguments[0], vertices, 4 * step->upload.count, arguments[2], arguments[3],
            step->software ? "TRUE" : "FALSE");
}

static void write_triangles(const struct step *step, uint32_t start, FILE *stream)
{
    const struct shot *shot = &step->shot;
    const double *arguments = step->call->arguments;
    fprintf(stream,
            "        static const struct triangles triangles = {\n            .type = %s, .start = "
            "%" PRIu32 ", .count = %" PRIu32 ",\n",
            d3d9_name_constant("D3DPT_*", shot->type), start, shot->count);
    if (shot->indexed) {
        fprintf(
            stream,
            "            .indexed = TRUE, .base = %.0f, .min_index = %.0f, .vertex_count = %.0f,\n",
            arguments[1], arguments[2], arguments[3]);
    }
    for (int i = 0; i < 8; i++) {
        fputs(i == 0 ? "            .x = {" : i == 4 ? "}, .y = {" : ", ", stream);
        write_float(i < 4 ? shot->x[i] : shot->y[i - 4], stream);
    }
    fputs("}};\n", stream);
}

void program_write_draw(const struct step *step, FILE *stream)
{
    const struct shot *shot = &step->shot;
    const uint32_t start = step->upload.count > 0 ? 0 : shot->start,
                   stride = 4 * step->upload.stride;
    fprintf(stream, "    {\n        static struct shown shown[%" PRIu32 "];\n",
            shot_sample_count(shot));
    const char *vertices = write_vertices(&step->upload, stream);
    if (step->device->draw.path == PATH_PROCESS_VERTICES) {
        fprintf(stream, "        harness_process(&h, %" PRIu32 ", %" PRIu32 ", %s, shown);\n",
                start, shot->count, step->device->state.render[SLOT_SPECULAR] ? "TRUE" : "FALSE");
    } else if (shot->type == D3DPT_POINTLIST) {
        fprintf(stream,
                "        harness_points(&h, %" PRIu32 ", %" PRIu32 ", %s, %" PRIu32 ", shown);\n",
                start, shot->count, vertices, stride);
    } else {
        write_triangles(step, start, stream);
        fprintf(stream, "        harness_triangles(&h, &triangles, %s, %" PRIu32 ", shown);\n",
                vertices, stride);
    }
}
