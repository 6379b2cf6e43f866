// OpenGL 2.1's lighting (section 2.14.1), at each vertex.
//     glitmus run --shader per_vertex.vert
#version 120

uniform bool glitmus_normalize;
uniform bool glitmus_rescale_normal;
uniform bool glitmus_light_enabled[gl_MaxLights];
uniform bool glitmus_local_viewer;
uniform bool glitmus_two_side;
uniform bool glitmus_separate_specular;
uniform bvec4 glitmus_front_tracks; // emission, ambient, diffuse, specular
uniform bvec4 glitmus_back_tracks;

// GLSL leaves pow(0, 0) undefined; the lighting equation makes it 1.
float power(float base, float exponent)
{
    return exponent == 0.0 ? 1.0 : base <= 0.0 ? 0.0 : pow(base, exponent);
}

void light_face(vec3 vertex, vec3 n, vec4 color, gl_MaterialParameters material, bvec4 tracks,
                out vec4 primary, out vec4 secondary)
{
    vec4 e_cm = tracks.x ? color : material.emission;
    vec4 a_cm = tracks.y ? color : material.ambient;
    vec4 d_cm = tracks.z ? color : material.diffuse;
    vec4 s_cm = tracks.w ? color : material.specular;
    vec3 to_eye = glitmus_local_viewer ? normalize(-vertex) : vec3(0.0, 0.0, 1.0);

    vec3 sum = e_cm.rgb + a_cm.rgb * gl_LightModel.ambient.rgb;
    vec3 highlights = vec3(0.0);
    for (int i = 0; i < gl_MaxLights; i++) {
        if (!glitmus_light_enabled[i]) {
            continue;
        }
        vec4 position = gl_LightSource[i].position;
        vec3 to_light = position.xyz;
        float att = 1.0;
        if (position.w != 0.0) {
            to_light = position.xyz / position.w - vertex;
            float d = length(to_light);
            att = 1.0 / (gl_LightSource[i].constantAttenuation +
                         gl_LightSource[i].linearAttenuation * d +
                         gl_LightSource[i].quadraticAttenuation * d * d);
        }
        vec3 l = normalize(to_light);

        float spot = 1.0;
        if (gl_LightSource[i].spotCutoff != 180.0) {
            float cosine = max(dot(-l, normalize(gl_LightSource[i].spotDirection)), 0.0);
            bool inside = cosine >= gl_LightSource[i].spotCosCutoff;
            spot = inside ? power(cosine, gl_LightSource[i].spotExponent) : 0.0;
        }

        float n_dot_l = max(dot(n, l), 0.0);
        sum += att * spot * a_cm.rgb * gl_LightSource[i].ambient.rgb;
        sum += att * spot * n_dot_l * d_cm.rgb * gl_LightSource[i].diffuse.rgb;

        bool f_i = n_dot_l != 0.0;
        if (f_i) {
            vec3 halfway = normalize(l + to_eye);
            float highlight = power(dot(n, halfway), material.shininess);
            highlights += att * spot * highlight * s_cm.rgb * gl_LightSource[i].specular.rgb;
        }
    }
    primary = vec4(glitmus_separate_specular ? sum : sum + highlights, d_cm.a);
    secondary = vec4(glitmus_separate_specular ? highlights : vec3(0.0), 1.0);
}

void main()
{
    vec4 eye = gl_ModelViewMatrix * gl_Vertex;
    vec3 vertex = eye.xyz / eye.w;
    vec3 n = gl_NormalMatrix * gl_Normal * (glitmus_rescale_normal ? gl_NormalScale : 1.0);
    n = glitmus_normalize ? normalize(n) : n;

    light_face(vertex, n, gl_Color, gl_FrontMaterial, glitmus_front_tracks, gl_FrontColor,
               gl_FrontSecondaryColor);
    if (glitmus_two_side) {
        light_face(vertex, -n, gl_Color, gl_BackMaterial, glitmus_back_tracks, gl_BackColor,
                   gl_BackSecondaryColor);
    }
    gl_Position = ftransform();
}
