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
void fl_deadline(double seconds);
double fl_overtime(void);
int fl_reply(const void *data, size_t size);

// read.cpp and step.cpp
enum { FL_MALFORMED, FL_FAULT, FL_LOST_BODY, FL_LOST_FACE, FL_LOST_COMPONENT, FL_NO_UNIT, FL_DOUBTFUL_SIZE, FL_HIDDEN, FL_SHOWN, FL_LINK };
typedef struct { int32_t kind; FlShape shape; const char *text; } FlFinding;
typedef struct { FlShape shape; const char *unit; FlArray findings; } FlFile;
FlFile fl_read_step(const char *data, size_t size, int stock);
FlFile fl_read_iges(const char *path);
FlFile fl_read_brep(const char *data, size_t size, int binary);
FlShape fl_prepare(FlShape shape, double scale);
void fl_link(FlShape component, FlShape content);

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

// tessellate.cpp
void fl_tessellate(FlShape shape, double deflection, double angle, int stock);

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
FlSnapshot fl_snapshot(FlShape shape);

// gltf.cpp
typedef struct { FlSpan points, corners; } FlPrimitive;
typedef struct { FlArray points, corners, primitives; } FlTriangles;
FlTriangles fl_read_gltf(const char *path);

// query.cpp
typedef struct { double amount; FlVec centroid; } FlMass;
FlArray fl_subshapes(FlShape shape, int type);
FlShape fl_identity(FlShape shape);
typedef struct { FlVec min, max; } FlBox;
FlBox fl_box(FlShape shape);
FlMass fl_mass(FlShape shape, int volume);
int fl_valid(FlShape shape);

// model.cpp
typedef struct { FlVec point, via; int32_t arc; } FlCorner;
FlShape fl_face(const FlCorner *corners, size_t count);
FlShape fl_continue_face(FlShape face, const FlVec *points, size_t count);
FlShape fl_prism(FlShape face, FlVec foot, FlVec sweep, double draft);
FlShape fl_revolve(FlShape face, FlVec origin, FlVec axis, double angle);
FlShape fl_blend(FlShape shape, const FlShape *edges, size_t count, double first, double last, int chamfer);
FlShape fl_move(FlShape shape, const FlVec *motion, int copy);
FlShape fl_compound(const FlShape *shapes, size_t count);
enum { FL_TO_SPLINES, FL_SPLIT_CLOSED, FL_UNIFY, FL_HEAL, FL_COPY, FL_UNPLACE };
FlShape fl_rework(FlShape shape, int how, int count);

// boolean.cpp
FlShape fl_boolean(int operation, FlShape object, const FlShape *tools, size_t count, double fuzz);
FlShape fl_defeature(FlShape solid, const FlShape *faces, size_t count);
FlArray fl_images(FlShape shape);

// removal.cpp
FlShape fl_remove_locally(FlShape solid, const FlShape *faces, size_t count, int wide);

// write.cpp
typedef struct { FlShape shape; int32_t name, coloured; double red, green, blue; } FlLabel;
FlArray fl_write_step(FlShape shape, const FlLabel *labels, size_t count, const char *names, const char *unit, int compact);
FlArray fl_write_iges(FlShape shape, const char *unit);
FlArray fl_write_brep(FlShape shape, int binary);

#ifdef __cplusplus
}
#endif
