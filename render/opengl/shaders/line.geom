// Widens a line into a ribbon, since core OpenGL draws none wider than a pixel.
layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;

// The picture's size in points.
uniform vec2 size;

in Line { flat vec4 paint; flat float width; } ends[];
out Line { flat vec4 paint; flat float width; } line;

void corner(vec4 position, float kept, vec2 offset) {
    gl_Position = vec4(position.xy + offset / size * position.w, position.zw);
    gl_ClipDistance[0] = kept;
    line.paint = ends[0].paint;
    line.width = ends[0].width;
    EmitVertex();
}

void main() {
    const float nearest = 0.005;
    vec4 a = gl_in[0].gl_Position, b = gl_in[1].gl_Position;
    float keptA = gl_in[0].gl_ClipDistance[0], keptB = gl_in[1].gl_ClipDistance[0];
    if (max(a.w, b.w) <= nearest) return;
    // An end behind the eye has no place on the screen.
    float t = (nearest - a.w) / (b.w - a.w);
    if (a.w < nearest) { a = mix(a, b, t); keptA = mix(keptA, keptB, t); }
    else if (b.w < nearest) { b = mix(a, b, t); keptB = mix(keptA, keptB, t); }
    vec2 run = (b.xy / b.w - a.xy / a.w) * size;
    vec2 along = run * inversesqrt(dot(run, run) + 1e-12) * ends[0].width;
    vec2 side = vec2(-along.y, along.x);
    // Opaque ends overlap to close the joints; translucent ones would show as beads.
    along *= ends[0].paint.a > 0.99 ? 0.5 : 0.0;
    corner(a, keptA, side - along);
    corner(a, keptA, -side - along);
    corner(b, keptB, side + along);
    corner(b, keptB, along - side);
}
