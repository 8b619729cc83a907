// The C interface to Open CASCADE. A shape is an index into a table that lives as long as the process.
// A call that fails leaves its reason in fl_error. Returned arrays last until the same function is called again.
#pragma once
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int32_t FlShape;
typedef struct { double x, y, z; } FlVec;
typedef struct { const void *data; size_t count; } FlArray;

// session.cpp
void fl_start(void);
const char *fl_version(void);
const char *fl_error(void);
double fl_progress(void);
int fl_reply(const void *data, size_t size);

// read.cpp
typedef struct { FlShape shape; int32_t faults; const char *unit; } FlFile;
FlFile fl_read_step(const char *data, size_t size);
FlFile fl_read_iges(const char *path);
FlFile fl_read_brep(const char *data, size_t size, int binary, double scale);

// bodies.cpp
typedef struct {
  FlShape shape;
  int32_t original;
  FlVec placement[4];
  const char *path;
  FlArray numbers;
} FlBody;
FlArray fl_bodies(FlShape shape);
int32_t fl_count_faces(FlShape shape);

// snapshot.cpp
typedef struct { int32_t first, count; } FlSpan;
typedef struct { double u, v; } FlUV;
typedef struct { FlVec point, direction; } FlRay;
typedef struct { FlVec normal; double across, along; } FlSide;
typedef struct {
  int32_t kind, reversed;
  FlVec origin, axis;
  double radius, minor, angle, area;
  FlVec centroid;
  FlUV stretch;
  FlSpan uses, triangles, probes;
} FlFace;
typedef struct {
  int32_t kind, degenerate, ends[2];
  FlVec center, axis;
  double radius, length, tolerance;
  FlSpan path, samples;
} FlEdge;
typedef struct { int32_t edge, wire, reversed; FlSpan outline, sides; } FlUse;
typedef struct {
  int32_t vertices;
  FlArray points, triangles, faces, edges, uses, paths, outlines, samples, sides, probes;
} FlSnapshot;
double fl_size(FlShape shape);
void fl_tessellate(FlShape shape, double deflection, double angle);
FlSnapshot fl_snapshot(FlShape shape);

#ifdef __cplusplus
}
#endif
