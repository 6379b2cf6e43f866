/* A case as a stand-alone Windows program. */
#include "conformance/d3d9/program/program.h"

#include <math.h>
#include <stdlib.h>

#include "conformance/calls/lighter.h"
#include "conformance/calls/print.h"
#include "conformance/calls/reproducer.h"
#include "conformance/d3d9/machine/draw.h"
#include "conformance/d3d9/machine/execute.h"
#include "conformance/d3d9/plan/plan.h"

static const unsigned char harness_text[] = {
#include "conformance/d3d9/harness.inc"
};

/* All that call_print reads of an API. */
static const struct api names = {.constants = d3d9_constants,
                                 .constant_count = D3D9_CONSTANT_COUNT,
                                 .name_argument = d3d9_name_argument};

struct writer {
    FILE *stream;
    struct device device;
    const struct sample *sample;
    size_t earlier_samples; /* of the sample's own call */
};

static void write_floats(FILE *stream, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char text[NUMBER_TEXT_SIZE];
        number_format(VALUE_FLOAT, value_round(VALUE_FLOAT, values[i]), text);
        fprintf(stream, "%s%s", i ? ", " : "{", text);
    }
    fputc('}', stream);
}

static void write_vertex(FILE *stream, const struct draw *draw, uint32_t i)
{
    struct glitmus_d3d9_vertex vertex;
    draw_vertex(draw, i, &vertex);
    fputs("            {", stream);
    write_floats(stream, vertex.position, 3);
    if (draw->format & D3DFVF_NORMAL) {
        fputs(", ", stream);
        write_floats(stream, vertex.normal, 3);
    }
    for (int k = 0; k < 2; k++) {
        if (vertex.has_color[k]) {
            fprintf(stream, ", 0x%08x", (unsigned)d3d9_pack_color(vertex.colors[k]));
        }
    }
    fputs("},\n", stream);
}

static void write_draw(const struct writer *writer, bool shows_sample)
{
    const struct draw *draw = &writer->device.draw;
    FILE *stream = writer->stream;
    const bool specular = writer->device.state.render[d3d9_render_slot(D3DRS_SPECULARENABLE)] != 0;
    const char *processed = specular ? "PROCESSED_WITH_SPECULAR" : "PROCESSED";
    const char *drawn = draw->buffered ? "FROM_BUFFER" : "FROM_MEMORY";
    fprintf(stream,
            "    {\n        static const struct { float position[3]%s;%s%s } vertices[] = {\n",
            draw->format & D3DFVF_NORMAL ? ", normal[3]" : "",
            draw->format & D3DFVF_DIFFUSE ? " D3DCOLOR diffuse;" : "",
            draw->format & D3DFVF_SPECULAR ? " D3DCOLOR specular;" : "");
    for (uint32_t i = 0; i < draw->count; i++) {
        write_vertex(stream, draw, i);
    }
    fprintf(
        stream,
        "        };\n"
        "        static struct shown shown[%u];\n"
        "        harness_draw(&h, %s, D3DFVF_XYZ%s%s%s, vertices, %u, sizeof *vertices, shown);\n",
        draw->count, draw->path == PATH_PROCESS_VERTICES ? processed : drawn,
        draw->format & D3DFVF_NORMAL ? " | D3DFVF_NORMAL" : "",
        draw->format & D3DFVF_DIFFUSE ? " | D3DFVF_DIFFUSE" : "",
        draw->format & D3DFVF_SPECULAR ? " | D3DFVF_SPECULAR" : "", draw->count);
    if (shows_sample) {
        fprintf(stream, "        observed = shown[%zu].rgba;\n        drawn = &shown[%zu].drawn;\n",
                writer->earlier_samples, writer->earlier_samples);
    }
    fputs("    }\n", stream);
}

static void write_query(const struct writer *writer, const struct call *call, bool shows_sample)
{
    static const char *const functions[D3D9_CALL_COUNT] = {
        [D3D9_GET_RENDER_STATE] = "get_render_state",
        [D3D9_GET_MATERIAL] = "get_material",
        [D3D9_GET_LIGHT] = "get_light",
        [D3D9_GET_LIGHT_ENABLE] = "get_light_enable"};
    fprintf(writer->stream, "    %s(&h, ", functions[call->info->id]);
    if (call->info->id != D3D9_GET_MATERIAL) {
        fprintf(writer->stream, "%.0f, ", call->arguments[0]);
    }
    fputs("answer);\n", writer->stream);
    if (shows_sample) {
        fprintf(writer->stream, "    observed = &answer[%zu];\n", 4 * writer->earlier_samples);
    }
}

static void write_call(const struct writer *writer, const struct call *call)
{
    const int id = call->info->id, slot = writer->device.block_slot;
    FILE *stream = writer->stream;
    fputs("    succeeds(&h, ", stream);
    if (id == D3D9_CAPTURE || id == D3D9_APPLY) {
        fprintf(stream, "IDirect3DStateBlock9_%s(blocks[%d])", call->info->name, slot);
    } else if (id == D3D9_CREATE_STATE_BLOCK) {
        fprintf(stream, "IDirect3DDevice9_CreateStateBlock(h.device, %s, &blocks[%d])",
                d3d9_name_argument(call, 0, call->arguments[0]), slot);
    } else if (id == D3D9_END_STATE_BLOCK) {
        fprintf(stream, "IDirect3DDevice9_EndStateBlock(h.device, &blocks[%d])", slot);
    } else {
        call_print(&names, call, PRINT_C, stream);
    }
    fputs(");\n", stream);
}

static void write_opening(bool eight_bits, FILE *stream)
{
    static const char *const methods[] = {"SetRenderState", "SetMaterial", "SetLight",
                                          "LightEnable"};
    fputs("// The case is in wmain, at the end.\n\n", stream);
    fwrite(harness_text, 1, sizeof harness_text, stream);
    fputs("\ntypedef float GLfloat;\n", stream);
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        fprintf(stream, "#define %s(...) (h.device->lpVtbl->%s)(h.device, __VA_ARGS__)\n",
                methods[i], methods[i]);
    }
    fprintf(
        stream,
        "#define SetTransform(state, ...) \\\n"
        "    (h.device->lpVtbl->SetTransform)(h.device, state, (const D3DMATRIX *)__VA_ARGS__)\n"
        "#define BeginStateBlock() (h.device->lpVtbl->BeginStateBlock)(h.device)\n\n"
        "static struct harness h;\n"
        "IDirect3DStateBlock9 *blocks[%d];\n"
        "static double answer[%d];\n\n"
        "// The argument names a d3d9.dll to test in place of the system's.\n"
        "int wmain(int argc, wchar_t **argv)\n{\n"
        "    const double *observed = answer;\n"
        "    const UINT64 *drawn = NULL;\n"
        "    HMODULE dll = argc > 1 ? LoadLibraryExW(argv[1], NULL, "
        "LOAD_WITH_ALTERED_SEARCH_PATH)\n"
        "                           : LoadLibraryW(L\"d3d9.dll\");\n"
        "    void *create = dll ? (void *)GetProcAddress(dll, \"Direct3DCreate9\") : NULL;\n"
        "    IDirect3D9 *direct3d =\n"
        "        create ? ((__typeof__(Direct3DCreate9) *)create)(D3D_SDK_VERSION) : NULL;\n"
        "    if (!direct3d || !harness_open(&h, direct3d, make_window(), %s)) {\n"
        "        puts(\"cannot make a Direct3D 9 device\");\n"
        "        return 2;\n"
        "    }\n"
        "    D3DADAPTER_IDENTIFIER9 adapter = {0};\n"
        "    char dll_path[MAX_PATH] = \"\";\n"
        "    IDirect3D9_GetAdapterIdentifier(direct3d, 0, 0, &adapter);\n"
        "    GetModuleFileNameA(dll, dll_path, sizeof dll_path);\n"
        "    printf(\"renderer: %%s, through %%s\\n\", adapter.Description, dll_path);\n\n",
        MAX_STATE_BLOCKS, LIGHT_SIZE, eight_bits ? "TRUE" : "FALSE");
}

static void write_verdict(const struct sample *sample, FILE *stream)
{
    if (sample->kind == SAMPLE_ERROR) {
        fputs("    answer[0] = (DWORD)h.status;\n", stream);
    }
    fputs("    harness_close(&h);\n"
          "    if (drawn && !*drawn) {\n"
          "        puts(\"nothing was drawn  WRONG\");\n"
          "        return 1;\n"
          "    }\n\n"
          "    static const struct { double value, low, high; } expected[] = {\n",
          stream);
    for (int i = 0; i < sample->count; i++) {
        char value[NUMBER_TEXT_SIZE], low[NUMBER_TEXT_SIZE], high[NUMBER_TEXT_SIZE];
        number_format(VALUE_DOUBLE, sample->expected[i].value, value);
        number_format(VALUE_DOUBLE, sample->undefined ? -INFINITY : sample->expected[i].low, low);
        number_format(VALUE_DOUBLE, sample->undefined ? INFINITY : sample->expected[i].high, high);
        fprintf(stream, "        {%s, %s, %s},\n", value, low, high);
    }
    fprintf(
        stream,
        "    };\n"
        "    int wrong = 0;\n"
        "    for (int i = 0; i < %d; i++) {\n"
        "        const int right = observed[i] >= expected[i].low && observed[i] <= "
        "expected[i].high;\n"
        "        printf(\"expected %%.7g, observed %%.7g%%s\\n\", expected[i].value, observed[i],\n"
        "               right ? \"\" : \"  WRONG\");\n"
        "        wrong |= !right;\n"
        "    }\n"
        "    return wrong;\n}\n",
        sample->count);
}

static void write_calls(struct writer *writer, const struct call_list *calls, struct error *error)
{
    device_init(&writer->device, calls);
    for (size_t i = 0; i <= writer->sample->call; i++) {
        const struct call *call = &calls->calls[i];
        const enum effect effect = device_execute(&writer->device, call, error);
        const bool shows_sample = i == writer->sample->call && writer->sample->kind != SAMPLE_ERROR;
        if (effect == EFFECT_FORWARD) {
            write_call(writer, call);
        } else if (effect == EFFECT_DRAW) {
            write_draw(writer, shows_sample);
        } else if (effect == EFFECT_QUERY) {
            write_query(writer, call, shows_sample);
        }
    }
}

bool d3d9_write_program(const struct test_case *test, const struct capabilities *capabilities,
                        size_t index, const struct program_target *target, const char *title,
                        FILE *stream, struct error *error)
{
    struct sample_list samples = {0};
    struct plan plan = {.capabilities = capabilities,
                        .lighter = &(struct lighter){.light = lighter_plain},
                        .samples = &samples};
    struct writer *writer = calloc(1, sizeof *writer);
    if (!writer) {
        return error_no_memory(error);
    }
    const bool planned = d3d9_plan(test, &plan, error);
    static const struct reproducer_build build = {.windows = true, .libraries = "-municode"};
    const bool found =
        planned &&
        (index < samples.count ||
         error_set(error, ERROR_INPUT, "%s has no sample %zu", test->name, index)) &&
        reproducer_write_head(title ? title : test->name, &build, target, stream, error);
    if (found) {
        writer->stream = stream;
        writer->sample = &samples.samples[index];
        for (size_t i = 0; i < index; i++) {
            writer->earlier_samples += samples.samples[i].call == writer->sample->call;
        }
        write_opening(test->options.rgba8 || capabilities->color_bits == 8, stream);
        write_calls(writer, &test->calls, error);
        write_verdict(writer->sample, stream);
    }
    free(samples.samples);
    free(writer);
    return found;
}
