/* A case as a stand-alone Windows program. */
#include "conformance/d3d9/program/program.h"

#include <math.h>
#include <stdlib.h>

#include "conformance/calls/lighter.h"
#include "conformance/calls/print.h"
#include "conformance/calls/reproducer.h"
#include "conformance/d3d9/plan/plan.h"
#include "conformance/d3d9/program/geometry.h"

static const unsigned char harness_text[] = {
#include "conformance/d3d9/program/harness.inc"
};

struct writer {
    struct step_writer base;
    FILE *stream;
    size_t index; /* of the sample to show */
};

static void write_draw(const struct writer *writer, const struct step *step)
{
    const size_t at = writer->index - step->first_sample;
    program_write_draw(step, writer->stream);
    if (at < shot_sample_count(&step->shot)) {
        fprintf(writer->stream,
                "        observed = shown[%zu].rgba;\n        drawn = &shown[%zu].drawn;\n", at,
                at);
    }
    fputs("    }\n", writer->stream);
}

static void write_query(const struct writer *writer, const struct step *step)
{
    const struct call *call = step->call;
    const size_t first_value = 4 * (writer->index - step->first_sample);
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
    if (first_value < (size_t)step->device->answer.count) {
        fprintf(writer->stream, "    observed = &answer[%zu];\n", first_value);
    }
}

static void write_call(const struct writer *writer, const struct call *call, int slot)
{
    const int id = call->info->id;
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
        call_print(&d3d9_names, call, PRINT_C, stream);
    }
    fputs(");\n", stream);
}

static void write_opening(bool eight_bits, FILE *stream)
{
    static const char *const methods[] = {"SetRenderState", "SetMaterial", "SetLight",
                                          "LightEnable", "SetFVF"};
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

static void write_step(struct step_writer *self, const struct step *step)
{
    const struct writer *writer = (const struct writer *)self;
    if (step->first_sample > writer->index) {
        return;
    }
    if (step->effect == EFFECT_LAYOUT) {
        program_write_layout(&step->device->layout, writer->stream);
    } else if (step->effect == EFFECT_BIND) {
        program_write_binding(step, writer->stream);
    } else if (step->effect == EFFECT_DRAW) {
        write_draw(writer, step);
    } else if (step->effect == EFFECT_QUERY) {
        write_query(writer, step);
    } else {
        write_call(writer, step->call, step->device->block_slot);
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
    const bool planned = d3d9_plan(test, &plan, error);
    static const struct reproducer_build build = {.windows = true, .libraries = "-municode"};
    bool written = planned &&
                   (index < samples.count ||
                    error_set(error, ERROR_INPUT, "%s has no sample %zu", test->name, index)) &&
                   reproducer_write_head(title ? title : test->name, &build, target, stream, error);
    if (written) {
        const struct sample sample = samples.samples[index];
        struct writer writer = {{write_step}, stream, index};
        samples.count = 0;
        write_opening(test->options.rgba8 || capabilities->color_bits == 8, stream);
        written = d3d9_plan_steps(test, &plan, &writer.base, error);
        write_verdict(&sample, stream);
    }
    free(samples.samples);
    return written;
}
