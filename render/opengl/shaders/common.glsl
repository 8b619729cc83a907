// Positions are relative to the part's middle. The camera's axes are right, up and back, from its target.
uniform mat3 turn;
uniform vec3 target;
// x and y: clip units to a millimetre; z: the camera's convergence.
uniform vec3 lens;
// Clip depth is depth.x * z + depth.y * w. depth.z is the depth of one point on the screen.
uniform vec3 depth;
// What has a negative product with this is cut away.
uniform vec4 section;
// The part's middle along the line of sight, and 1 over its size.
uniform vec2 haze;
uniform samplerBuffer faceColors;

const vec4 nowhere = vec4(2.0, 2.0, 2.0, 1.0);

vec3 seen(vec3 position) { return turn * (position - target); }

vec4 project(vec3 eye) {
    float w = 1.0 - eye.z * lens.z;
    return vec4(eye.xy * lens.xy, depth.x * eye.z + depth.y * w, w);
}

// lit shades a colour by a unit normal in the camera's axes. Glow is how much of the light and shade is left out.
vec3 lit(vec3 color, vec3 n, float strength, float glow) {
    float light = (0.59 + 0.25 * dot(n, vec3(-0.35, 0.65, 0.67)) + 0.21 * abs(n.z)) * strength;
    float shine = max(dot(n, vec3(-0.19, 0.36, 0.91)), 0.0);
    shine *= shine; shine *= shine; shine *= shine; shine *= shine; shine *= shine;
    return color * mix(light, 1.0, glow) + 0.09 * shine;
}
