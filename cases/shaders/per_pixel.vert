// Hands per_pixel.frag the position, normal and colour to light.
//     glitmus run --shader per_pixel.vert --shader per_pixel.frag
#version 120

uniform bool glitmus_rescale_normal;

varying vec4 eye;
varying vec3 normal;
varying vec4 current_color; // gl_FrontColor would be clamped, and colour material is not

void main()
{
    eye = gl_ModelViewMatrix * gl_Vertex;
    normal = gl_NormalMatrix * gl_Normal * (glitmus_rescale_normal ? gl_NormalScale : 1.0);
    current_color = gl_Color;
    gl_Position = ftransform();
}
