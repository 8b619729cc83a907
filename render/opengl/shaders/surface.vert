layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
#ifdef PART
layout(location = 2) in int face;
// Only the faces whose alpha lies in this range are drawn.
uniform vec2 alphas;
// The normal, and the light's strength.
out vec4 shape;
#else
layout(location = 2) in vec4 color;
uniform float opacity;
uniform float glow;
#endif

flat out vec4 paint;

void main() {
    vec3 eye = seen(position), n = turn * normal;
    gl_Position = project(eye);
    gl_ClipDistance[0] = dot(section, vec4(position, 1.0));
    // The light fades with depth, so that parallel faces differ.
    float strength = 1.0 + 0.22 * clamp((eye.z - haze.x) * haze.y, -0.6, 0.3);
#ifdef PART
    shape = vec4(n, strength);
    paint = texelFetch(faceColors, face);
    if (paint.a < alphas.x || paint.a > alphas.y) gl_Position = nowhere;
#else
    // A sheet's triangles are flat, so each is lit once, which on a software renderer saves most of its cost.
    vec3 toEye = vec3(0.0, 0.0, 1.0) - eye * lens.z;
    paint = vec4(lit(color.rgb, dot(n, toEye) < 0.0 ? -n : n, 1.0, glow), color.a * opacity);
#endif
}
