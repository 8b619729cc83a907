layout(location = 0) in vec3 position;
layout(location = 1) in vec4 color;
layout(location = 2) in float width;
// The faces on the two sides of one of the part's edges, or -1 for any other line.
layout(location = 3) in ivec2 faces;
uniform vec4 tint;
// The colour of an edge between translucent faces, which must stand out from the background instead.
uniform vec4 ghost;
// The colour of a face that no layer has painted.
uniform vec4 plain;

out Line { flat vec4 paint; flat float width; } line;

void main() {
    gl_Position = project(seen(position));
    // A line is brought forward by its width, or the faces that it lies on would hide half of it.
    gl_Position.z -= depth.z * (0.4 + 0.6 * width);
    // A line in the section itself must not be lost to rounding.
    gl_ClipDistance[0] = dot(section, vec4(position, 1.0)) + 1e-5 / haze.y;
    line.paint = color * tint;
    line.width = width;
    if (faces.x >= 0) {
        vec4 one = texelFetch(faceColors, faces.x), other = texelFetch(faceColors, faces.y);
        float alpha = max(one.a, other.a);
        if (alpha < 1.0) line.paint = vec4(ghost.rgb, 0.3 * color.a);
        // In a wireframe the edges carry their faces' colours, the one that is further from plain winning.
        vec3 own = distance(one.rgb, plain.rgb) > distance(other.rgb, plain.rgb) ? one.rgb : other.rgb;
        if (alpha < 0.006) line.paint = vec4(distance(own, plain.rgb) < 0.01 ? ghost.rgb : mix(own, ghost.rgb, 0.3), 0.4 + 0.5 * color.a);
        if (alpha == 0.0) gl_Position = nowhere;
    }
}
