// Flattens a tessellated body into arrays. Every face is taken as if it were not reversed.
#include "session.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepGProp.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <GProp_GProps.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <OSD_Parallel.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>
#include <array>

namespace {

template <class Item> FlSpan open(const std::vector<Item> &items) { return {int32_t(items.size()), 0}; }
template <class Item> void close(FlSpan &span, const std::vector<Item> &items) { span.count = int32_t(items.size()) - span.first; }

// Fills in the kind, numbered as in the Go package, and the parameters of an analytic surface.
void describe(const BRepAdaptor_Surface &surface, FlFace &face) {
  auto place = [&](int32_t kind, const gp_Pnt &origin, const gp_Ax3 &frame, double radius) {
    face.kind = kind, face.origin = flat(origin), face.axis = flat(frame.Direction()), face.radius = radius;
  };
  switch (surface.GetType()) {
  case GeomAbs_Plane: return place(1, surface.Plane().Location(), surface.Plane().Position(), 0);
  case GeomAbs_Cylinder: return place(2, surface.Cylinder().Location(), surface.Cylinder().Position(), surface.Cylinder().Radius());
  case GeomAbs_Cone:
    face.angle = std::abs(surface.Cone().SemiAngle());
    return place(3, surface.Cone().Apex(), surface.Cone().Position(), 0);
  case GeomAbs_Sphere: return place(4, surface.Sphere().Location(), surface.Sphere().Position(), surface.Sphere().Radius());
  case GeomAbs_Torus:
    face.minor = surface.Torus().MinorRadius();
    return place(5, surface.Torus().Location(), surface.Torus().Position(), surface.Torus().MajorRadius());
  default: return;
  }
}

// The normal, and the normal curvatures across and along a tangent, positive where the surface bends away from the normal.
FlSide sideAt(const BRepAdaptor_Surface &surface, const gp_Pnt2d &uv, const gp_Vec &tangent) {
  gp_Pnt point;
  gp_Vec du, dv, duu, dvv, duv;
  if (!attempt([&] { surface.D2(uv.X(), uv.Y(), point, du, dv, duu, dvv, duv); })) return {};
  gp_Vec normal = du ^ dv;
  double area = normal.Magnitude();
  if (area < 1e-14) return {};
  normal /= area;
  auto curvature = [&](const gp_Vec &direction) {
    double a = (direction ^ dv) * normal / area, b = (du ^ direction) * normal / area;
    double length = (du * a + dv * b).SquareMagnitude();
    return length < 1e-14 ? 0 : -((duu * (a * a) + duv * (2 * a * b) + dvv * (b * b)) * normal) / length;
  };
  return {flat(normal), curvature(normal ^ tangent), curvature(tangent)};
}

// The parameters of count points that divide a curve into even lengths, half a step in from its ends.
std::vector<double> evenParameters(const BRepAdaptor_Curve &curve, int count, bool uniform) {
  const int steps = uniform ? 1 : 32;
  double first = curve.FirstParameter(), step = (curve.LastParameter() - first) / steps;
  std::vector<double> run(steps + 1), parameters;
  for (int i = 1; i <= steps; i++) {
    run[i] = run[i - 1] + (uniform ? 1 : curve.Value(first + step * (i - 1)).Distance(curve.Value(first + step * i)) + 1e-12);
  }
  for (int k = 0, i = 1; k < count; k++) {
    double want = run[steps] * (k + 0.5) / count;
    while (i < steps && run[i] < want) i++;
    parameters.push_back(first + step * (i - 1 + (want - run[i - 1]) / (run[i] - run[i - 1])));
  }
  return parameters;
}

class Flattener {
public:
  int32_t vertexCount = 0;
  std::vector<FlVec> points;
  std::vector<std::array<int32_t, 3>> triangles;
  std::vector<FlFace> faces;
  std::vector<FlEdge> edges;
  std::vector<FlUse> uses;
  std::vector<int32_t> paths;
  std::vector<FlUV> outlines;
  std::vector<FlRay> samples, probes;
  std::vector<FlSide> sides;

  Flattener() = default;

  explicit Flattener(const TopoDS_Shape &body) : vertexMap(subshapes(body, TopAbs_VERTEX)), edgeMap(subshapes(body, TopAbs_EDGE)) {
    vertexCount = vertexMap.Extent();
    for (int i = 1; i <= vertexCount; i++) points.push_back(flat(BRep_Tool::Pnt(TopoDS::Vertex(vertexMap(i)))));
    for (int i = 1; i <= edgeMap.Extent(); i++) addEdge(TopoDS::Edge(edgeMap(i).Oriented(TopAbs_FORWARD)));
    auto faceMap = subshapes(body, TopAbs_FACE);
    for (int i = 1; i <= faceMap.Extent(); i++) addFace(TopoDS::Face(faceMap(i)));
    OSD_Parallel::For(0, faceMap.Extent(), [&](int i) {
      attempt([&] {
        GProp_GProps properties;
        BRepGProp::SurfaceProperties(faceMap(i + 1), properties);
        faces[i].area = std::abs(properties.Mass()), faces[i].centroid = flat(properties.CentreOfMass());
      });
    });
  }

private:
  TopTools_IndexedMapOfShape vertexMap, edgeMap;
  // These run beside paths and samples.
  std::vector<double> pathParameters, sampleParameters;

  int32_t addPoint(const gp_Pnt &point) {
    points.push_back(flat(point));
    return int32_t(points.size() - 1);
  }

  void addEdge(const TopoDS_Edge &shape) {
    FlEdge edge{};
    TopoDS_Vertex first, last;
    TopExp::Vertices(shape, first, last);
    require(!first.IsNull() && !last.IsNull(), "an edge has no end");
    edge.ends[0] = vertexMap.FindIndex(first) - 1, edge.ends[1] = vertexMap.FindIndex(last) - 1;
    edge.tolerance = BRep_Tool::Tolerance(shape);
    edge.samples = open(samples);
    edge.degenerate = BRep_Tool::Degenerated(shape) || !attempt([&] { sampleCurve(shape, edge); });
    addPath(shape, edge);
    edges.push_back(edge);
  }

  void sampleCurve(const TopoDS_Edge &shape, FlEdge &edge) {
    BRepAdaptor_Curve curve(shape);
    edge.kind = curve.GetType() == GeomAbs_Line ? 1 : curve.GetType() == GeomAbs_Circle ? 2 : 0;
    if (edge.kind == 2) {
      gp_Circ circle = curve.Circle();
      edge.center = flat(circle.Location()), edge.axis = flat(circle.Axis().Direction()), edge.radius = circle.Radius();
    }
    edge.length = GCPnts_AbscissaPoint::Length(curve);
    for (double parameter : evenParameters(curve, edge.kind == 1 ? 3 : edge.kind == 2 ? 5 : 7, edge.kind != 0)) {
      gp_Pnt point;
      gp_Vec tangent;
      curve.D1(parameter, point, tangent);
      samples.push_back({flat(point), flat(tangent / std::max(tangent.Magnitude(), 1e-300))});
      sampleParameters.push_back(parameter);
    }
    close(edge.samples, samples);
  }

  // An edge's path is the polygon that its faces were tessellated to, or even steps if none was.
  void addPath(const TopoDS_Edge &shape, FlEdge &edge) {
    Handle(Poly_PolygonOnTriangulation) polygon;
    Handle(Poly_Triangulation) mesh;
    TopLoc_Location location;
    BRep_Tool::PolygonOnTriangulation(shape, polygon, mesh, location);
    bool meshed = !polygon.IsNull() && polygon->HasParameters() && polygon->NbNodes() > 1;
    int count = meshed ? polygon->NbNodes() : edge.kind == 1 || edge.degenerate ? 2 : 17;
    double first, last;
    BRep_Tool::Range(shape, first, last);
    edge.path = open(paths);
    for (int i = 0; i < count; i++) {
      double parameter = meshed ? polygon->Parameter(i + 1) : first + (last - first) * i / (count - 1);
      pathParameters.push_back(parameter);
      if (i == 0 || i == count - 1 || edge.degenerate) {
        paths.push_back(edge.ends[i == count - 1]);
      } else {
        paths.push_back(addPoint(meshed ? mesh->Node(polygon->Node(i + 1)).Transformed(location) : BRepAdaptor_Curve(shape).Value(parameter)));
      }
    }
    close(edge.path, paths);
  }

  void addFace(const TopoDS_Face &oriented) {
    FlFace face{};
    face.reversed = oriented.Orientation() == TopAbs_REVERSED;
    TopoDS_Face shape = TopoDS::Face(oriented.Oriented(TopAbs_FORWARD));
    require(!BRep_Tool::Surface(shape).IsNull(), "a face has triangles but no surface");
    BRepAdaptor_Surface surface(shape, Standard_False);
    attempt([&] { describe(surface, face); });
    TopLoc_Location location;
    auto mesh = BRep_Tool::Triangulation(shape, location);
    std::vector<int32_t> welded(mesh.IsNull() ? 0 : mesh->NbNodes() + 1, -1);
    face.uses = open(uses);
    int32_t wireCount = 0;
    for (TopExp_Explorer wire(shape, TopAbs_WIRE); wire.More(); wire.Next(), wireCount++) {
      for (TopoDS_Iterator it(wire.Current()); it.More(); it.Next()) {
        if (it.Value().ShapeType() != TopAbs_EDGE || it.Value().Orientation() > TopAbs_REVERSED) continue;
        const TopoDS_Edge &edge = TopoDS::Edge(it.Value());
        addUse(shape, surface, edge, wireCount);
        if (!mesh.IsNull()) weld(BRep_Tool::PolygonOnTriangulation(edge, mesh, location), edges[uses.back().edge], welded);
      }
    }
    close(face.uses, uses);
    face.triangles = open(triangles);
    for (int i = 1; !mesh.IsNull() && i <= mesh->NbTriangles(); i++) {
      std::array<int32_t, 3> corners;
      for (int k = 0; k < 3; k++) {
        int node = mesh->Triangle(i).Value(k + 1);
        if (welded[node] < 0) welded[node] = addPoint(mesh->Node(node).Transformed(location));
        corners[k] = welded[node];
      }
      triangles.push_back(corners);
    }
    close(face.triangles, triangles);
    face.probes = open(probes);
    attempt([&] { addProbes(shape, surface, mesh, face); });
    close(face.probes, probes);
    faces.push_back(face);
  }

  void addUse(const TopoDS_Face &face, const BRepAdaptor_Surface &surface, const TopoDS_Edge &shape, int32_t wire) {
    FlUse use{edgeMap.FindIndex(shape) - 1, wire, shape.Orientation() == TopAbs_REVERSED, open(outlines), open(sides)};
    const FlEdge &edge = edges[use.edge];
    double first, last;
    auto curve = BRep_Tool::CurveOnSurface(shape, face, first, last);
    auto at = [&](double parameter) { return curve.IsNull() ? gp_Pnt2d() : curve->Value(parameter); };
    for (int i = 0; i < edge.path.count; i++) {
      gp_Pnt2d uv = at(pathParameters[edge.path.first + i]);
      outlines.push_back({uv.X(), uv.Y()});
    }
    for (int i = edge.samples.first; i < edge.samples.first + edge.samples.count; i++) {
      sides.push_back(sideAt(surface, at(sampleParameters[i]), vectorOf(samples[i].direction)));
    }
    close(use.outline, outlines);
    close(use.sides, sides);
    uses.push_back(use);
  }

  void weld(const Handle(Poly_PolygonOnTriangulation) &polygon, const FlEdge &edge, std::vector<int32_t> &welded) {
    if (polygon.IsNull() || polygon->NbNodes() != edge.path.count) return;
    for (int i = 0; i < edge.path.count; i++) welded.at(polygon->Node(i + 1)) = paths[edge.path.first + i];
  }

  // Probes are exact points and normals spread over the face: enough to fit a surface to, or a few to tell an analytic one's side.
  void addProbes(const TopoDS_Face &shape, const BRepAdaptor_Surface &surface, const Handle(Poly_Triangulation) &mesh, FlFace &face) {
    const int count = face.kind == 0 ? 64 : 3;
    bool meshed = !mesh.IsNull() && mesh->NbTriangles() > 0 && mesh->HasUVNodes();
    double u0 = 0, u1 = 0, v0 = 0, v1 = 0;
    if (!meshed) BRepTools::UVBounds(shape, u0, u1, v0, v1);
    for (int i = 0; i < count; i++) {
      // An additive sequence, which fills the unit square evenly.
      double a = std::fmod(0.3 + i * 0.7548776662, 1), b = std::fmod(0.3 + i * 0.5698402910, 1);
      gp_XY uv(u0 + a * (u1 - u0), v0 + b * (v1 - v0));
      if (meshed) {
        if (a + b > 1) a = 1 - a, b = 1 - b;
        const Poly_Triangle &t = mesh->Triangle(1 + int(int64_t(i) * mesh->NbTriangles() / count));
        uv = mesh->UVNode(t(1)).XY() * (1 - a - b) + mesh->UVNode(t(2)).XY() * a + mesh->UVNode(t(3)).XY() * b;
      }
      gp_Pnt point;
      gp_Vec du, dv;
      surface.D1(uv.X(), uv.Y(), point, du, dv);
      face.stretch.u += du.Magnitude() / count, face.stretch.v += dv.Magnitude() / count;
      if ((du ^ dv).Magnitude() > 1e-14) probes.push_back({flat(point), flat((du ^ dv).Normalized())});
    }
  }
};

} // namespace

double fl_size(FlShape shape) {
  double size = 0;
  attempt([&] {
    std::vector<gp_XYZ> points;
    gp_XYZ sum;
    for (TopExp_Explorer it(shapeOf(shape), TopAbs_EDGE); it.More(); it.Next()) {
      double first, last;
      TopLoc_Location location;
      auto curve = BRep_Tool::Curve(TopoDS::Edge(it.Current()), location, first, last);
      for (int i = 0; !curve.IsNull() && i < 4; i++) {
        points.push_back(curve->Value(first + (last - first) * (i + 0.5) / 4).Transformed(location).XYZ());
        sum += points.back();
      }
    }
    for (auto &point : points) size = std::max(size, 2 * (point - sum / double(points.size())).Modulus());
  });
  return size;
}

FlSnapshot fl_snapshot(FlShape shape) {
  static Flattener f;
  return guard([&] {
    f = Flattener(shapeOf(shape));
    return FlSnapshot{f.vertexCount,    arrayOf(f.points),   arrayOf(f.triangles), arrayOf(f.faces), arrayOf(f.edges), arrayOf(f.uses),
                      arrayOf(f.paths), arrayOf(f.outlines), arrayOf(f.samples),   arrayOf(f.sides), arrayOf(f.probes)};
  });
}
