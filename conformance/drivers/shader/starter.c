/* Guesses what feeds a variable from the words in its name. */
#include "conformance/drivers/shader/starter.h"

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

enum { NAME_SIZE = 200 };

/* The first whose pattern matches "TYPE NAME", in any case, is taken. @ is the light's index. */
static const struct guess {
    const char *pattern, *value;
} attribute_guesses[] =
    {
        {"* *norm*", "gl_Normal"},
        {"* *col*", "gl_Color"},
        {"* *tex*coord*", "0"},
        {"* *uv*", "0"},
        {"* *pos*", "gl_Vertex"},
        {"* *vert*", "gl_Vertex"},
        {"*", "?"},
},
  uniform_guesses[] = {
      {"sampler* *", "0"},
      {"mat? *tex*", "1"},
      {"mat? *norm*", "gl_NormalMatrix"},
      {"mat? *mvp*", "gl_ModelViewProjectionMatrix"},
      {"mat? *model*proj*", "gl_ModelViewProjectionMatrix"},
      {"mat? *proj*", "gl_ProjectionMatrix"},
      {"mat? *model*", "gl_ModelViewMatrix"},
      {"mat? *mv*", "gl_ModelViewMatrix"},
      {"mat? *view*", "1"},
      {"int *count*", "glitmus_light_count"},
      {"int *num*light*", "glitmus_light_count"},
      {"bool *[[]*enable*", "glitmus_light_enabled[@]"},
      {"bool *enable*[[]*", "glitmus_light_enabled[@]"},
      {"float *shin*", "gl_FrontMaterial.shininess"},
      {"float *cos*cut*", "gl_LightSource[@].spotCosCutoff"},
      {"float *cutoff*", "gl_LightSource[@].spotCutoff"},
      {"float *spot*exp*", "gl_LightSource[@].spotExponent"},
      {"float *constant*", "gl_LightSource[@].constantAttenuation"},
      {"float *linear*", "gl_LightSource[@].linearAttenuation"},
      {"float *quadratic*", "gl_LightSource[@].quadraticAttenuation"},
      {"vec? *spot*dir*", "gl_LightSource[@].spotDirection"},
      {"vec? *half*", "gl_LightSource[@].halfVector"},
      {"vec? *light*pos*", "gl_LightSource[@].position"},
      {"vec? *view*pos*", "0"},
      {"vec? *emis*", "gl_FrontMaterial.emission"},
      {"vec? *mat*amb*", "gl_FrontMaterial.ambient"},
      {"vec? *mat*diff*", "gl_FrontMaterial.diffuse"},
      {"vec? *mat*spec*", "gl_FrontMaterial.specular"},
      {"vec? *scene*", "gl_LightModel.ambient"},
      {"vec? *light*amb*", "gl_LightSource[@].ambient"},
      {"vec? *light*diff*", "gl_LightSource[@].diffuse"},
      {"vec? *light*spec*", "gl_LightSource[@].specular"},
      {"*", "?"},
};

void starter_write_binding(const char *variable, const char *type, bool attribute, FILE *stream)
{
    const char *bracket = strchr(variable, '[');
    if (bracket && strncmp(bracket, "[0]", 3) != 0) {
        return;
    }
    char subject[NAME_SIZE];
    snprintf(subject, sizeof subject, "%s %s", type, variable);
    const struct guess *guess = attribute ? attribute_guesses : uniform_guesses;
    while (fnmatch(guess->pattern, subject, FNM_CASEFOLD) != 0) {
        guess++;
    }
    fprintf(stream, "%.*s%s%s = ", (int)strcspn(variable, "["), variable, bracket ? "[i]" : "",
            bracket ? bracket + 3 : "");
    for (const char *c = guess->value; *c; c++) {
        fputc(*c != '@' ? *c : bracket ? 'i' : '0', stream);
    }
    fprintf(stream, "  # %s %s\n", attribute ? "attribute" : "uniform", type);
}

const char *starter_guess_output(const struct shader_source *vertex, struct arena *arena)
{
    static const char *const qualifiers[] = {"varying", "out"};
    for (size_t i = 0; i < COUNT_OF(qualifiers); i++) {
        const size_t length = strlen(qualifiers[i]);
        for (const char *at = vertex->text; (at = shader_find_word(at, qualifiers[i], length));
             at += length) {
            const char *end = at + strcspn(at, ";,)"), *start = end;
            while (start > at && (isalnum((unsigned char)start[-1]) || start[-1] == '_')) {
                start--;
            }
            char declaration[NAME_SIZE];
            snprintf(declaration, sizeof declaration, "%.*s", (int)(end - at) + 1, at);
            if (fnmatch("*vec[34]*col*;", declaration, FNM_CASEFOLD) == 0) {
                return arena_printf(arena, "%.*s", (int)(end - start), start);
            }
        }
    }
    return NULL;
}
