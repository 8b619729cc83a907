flat in vec4 paint;
in vec4 shape;
out vec4 pixel;

#ifdef TRIANGLES
uniform samplerBuffer triangleColors;
#endif
#ifndef PART
uniform float opacity;
// How much of the light and shade is left out.
uniform float glow;
// The pixels from one hatch line to the next, or 0.
uniform float hatch;
#endif

void main() {
    vec3 n = shape.xyz * inversesqrt(dot(shape.xyz, shape.xyz) + 1e-12);
    n = gl_FrontFacing ? n : -n;
    float key = dot(n, vec3(-0.35, 0.65, 0.67));
    float light = (0.59 + 0.25 * key + 0.21 * abs(n.z)) * shape.w;
    float shine = max(dot(n, vec3(-0.19, 0.36, 0.91)), 0.0);
    shine *= shine; shine *= shine; shine *= shine; shine *= shine; shine *= shine;
    vec4 color = paint;
#ifdef TRIANGLES
    vec4 own = texelFetch(triangleColors, gl_PrimitiveID);
    color.rgb = own.a > 0.0 ? own.rgb : color.rgb;
#endif
#ifndef PART
    color.a *= opacity;
    light = mix(light, 1.0, glow);
    if (hatch > 0.0 && fract((gl_FragCoord.x + gl_FragCoord.y) / hatch) < 0.14) light *= 0.66;
#endif
    pixel = vec4(color.rgb * light + 0.09 * shine, color.a);
}
