layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
#ifdef PART
layout(location = 2) in int face;
// Only the faces whose alpha lies in this range are drawn.
uniform vec2 alphas;
#else
layout(location = 2) in vec4 color;
#endif

flat out vec4 paint;
// The normal, and a light that fades with depth so that parallel faces differ.
out vec4 shape;

void main() {
    vec3 eye = seen(position);
    gl_Position = project(eye);
    gl_ClipDistance[0] = dot(section, vec4(position, 1.0));
    shape = vec4(turn * normal, 1.0 + 0.22 * clamp((eye.z - haze.x) * haze.y, -0.6, 0.3));
#ifdef PART
    paint = texelFetch(faceColors, face);
    if (paint.a < alphas.x || paint.a > alphas.y) gl_Position = nowhere;
#else
    paint = color;
#endif
}
