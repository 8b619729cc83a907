flat in vec4 paint;
out vec4 pixel;

#ifdef PART
in vec4 shape;
#endif
#ifdef TRIANGLES
uniform samplerBuffer triangleColors;
#endif
#ifdef HATCHED
// The pixels from one hatch line to the next.
uniform float hatch;
#endif

void main() {
    pixel = paint;
#ifdef TRIANGLES
    vec4 own = texelFetch(triangleColors, gl_PrimitiveID);
    pixel.rgb = own.a > 0.0 ? own.rgb : pixel.rgb;
#endif
#ifdef PART
    vec3 n = shape.xyz * inversesqrt(dot(shape.xyz, shape.xyz) + 1e-12);
    pixel.rgb = lit(pixel.rgb, gl_FrontFacing ? n : -n, shape.w, 0.0);
#endif
#ifdef HATCHED
    if (fract((gl_FragCoord.x + gl_FragCoord.y) / hatch) < 0.14) pixel.rgb *= 0.66;
#endif
}
