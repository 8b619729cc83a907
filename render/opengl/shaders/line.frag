in Line { flat vec4 paint; flat float width; } line;
out vec4 pixel;

void main() { pixel = line.paint; }
