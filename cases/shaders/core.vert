// OpenGL 2.1's lighting at each vertex, in GLSL 3.30 core with uniforms of its own.
//     glitmus run --shader core.vert --bindings core.bindings
#version 330 core

struct Light {
    vec4 position; // in eye coordinates
    vec3 ambient, diffuse, specular;
    vec3 attenuation;
    vec3 axis; // of unit length
    float cos_cutoff, exponent;
};

struct Material {
    vec3 emission, ambient, specular;
    vec4 diffuse;
    float shininess;
};

uniform mat4 model_view, projection;
uniform mat3 normal_matrix;
uniform bool normalizes, local_viewer;
uniform vec3 scene_ambient;
uniform Material material;
uniform Light lights[8];
uniform int light_count;

layout(location = 0) in vec3 normal;
layout(location = 1) in vec4 position;
out vec4 color;

// GLSL leaves pow(0, 0) undefined; the lighting equation makes it 1.
float power(float base, float exponent)
{
    return exponent == 0.0 ? 1.0 : base <= 0.0 ? 0.0 : pow(base, exponent);
}

vec3 shine(Light light, vec3 vertex, vec3 n)
{
    vec3 to_light = light.position.xyz;
    float att = 1.0;
    if (light.position.w != 0.0) {
        to_light = light.position.xyz / light.position.w - vertex;
        float d = length(to_light);
        att = 1.0 / dot(light.attenuation, vec3(1.0, d, d * d));
    }
    vec3 l = normalize(to_light);

    float spot = 1.0;
    if (light.cos_cutoff > -1.0) {
        float cosine = max(dot(-l, light.axis), 0.0);
        spot = cosine >= light.cos_cutoff ? power(cosine, light.exponent) : 0.0;
    }

    float n_dot_l = max(dot(n, l), 0.0);
    vec3 sum = material.ambient * light.ambient + n_dot_l * material.diffuse.rgb * light.diffuse;
    if (n_dot_l != 0.0) {
        vec3 halfway = normalize(l + (local_viewer ? normalize(-vertex) : vec3(0.0, 0.0, 1.0)));
        sum += power(dot(n, halfway), material.shininess) * material.specular * light.specular;
    }
    return att * spot * sum;
}

void main()
{
    vec4 eye = model_view * position;
    vec3 n = normal_matrix * normal;
    n = normalizes ? normalize(n) : n;

    vec3 sum = material.emission + material.ambient * scene_ambient;
    for (int i = 0; i < light_count; i++) {
        sum += shine(lights[i], eye.xyz / eye.w, n);
    }
    color = vec4(sum, material.diffuse.a);
    gl_Position = projection * eye;
}
