// The healing that follows a STEP body's translation. It is the library's own, with two short cuts that use all cores.
// Flat faces that are plainly sound are spared: they take half of its time, which grows with the square of a face's holes.
// And the edges of spline patches are projected onto them beforehand.
#include "read.hpp"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_BoundedSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Message_ProgressScope.hxx>
#include <OSD_Parallel.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeConstruct_ProjectCurveOnSurface.hxx>
#include <ShapeExtend_MsgRegistrator.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Shell.hxx>
#include <ShapeFix_Solid.hxx>
#include <ShapeFix_Wire.hxx>
#include <ShapeProcess_ShapeContext.hxx>
#include <Standard_Version.hxx>
#include <TopoDS_Iterator.hxx>
#include <XSAlgo.hxx>
#include <XSAlgo_AlgoContainer.hxx>

#include <algorithm>

// Later versions have another interface, and keep their own healing.
#if OCC_VERSION_HEX < 0x070700
namespace {

// The points taken on a curve that is no line. A circle then misses its chords by half a percent of its radius.
const int curveSteps = 32;

using CurvesOnFace = std::vector<std::pair<TopoDS_Edge, Handle(Geom2d_Curve)>>;

struct Chord {
  gp_XY from, to;
  int wire;
  double left() const { return std::min(from.X(), to.X()); }
  double side(const gp_XY &point) const { return (to - from) ^ (point - from); }
  bool parts(const Chord &other) const { return side(other.from) * side(other.to) < 0; }
};

// A flat face's outline in its plane.
class Outline {
public:
  explicit Outline(CurvesOnFace &curves) : curves(curves) {}

  // Says whether each wire is a closed chain, and they are one outline around holes that cross nothing.
  bool sound(const TopoDS_Face &face, double precision) {
    plane = Handle(Geom_Plane)::DownCast(BRep_Tool::Surface(face));
    if (plane.IsNull()) return false;
    for (TopoDS_Iterator wire(face); wire.More(); wire.Next()) {
      if (wire.Value().ShapeType() != TopAbs_WIRE || !trace(wire.Value(), face, precision)) return false;
    }
    auto outer = std::max_element(areas.begin(), areas.end());
    return std::count_if(areas.begin(), areas.end(), [](double area) { return area > 0; }) == 1 && nested(int(outer - areas.begin()));
  }

private:
  CurvesOnFace &curves;
  Handle(Geom_Plane) plane;
  std::vector<Chord> chords;
  std::vector<double> areas;
  std::vector<gp_XY> starts;

  bool trace(const TopoDS_Shape &wire, const TopoDS_Face &face, double precision) {
    std::vector<TopoDS_Edge> edges;
    for (TopoDS_Iterator it(wire); it.More(); it.Next()) edges.push_back(TopoDS::Edge(it.Value()));
    if (wire.Orientation() == TopAbs_REVERSED) std::reverse(edges.begin(), edges.end());
    if (edges.empty() || subshapes(wire, TopAbs_VERTEX).Extent() != int(edges.size())) return false;
    std::vector<gp_XY> points;
    for (size_t i = 0; i < edges.size(); i++) {
      TopoDS_Vertex end = TopExp::LastVertex(edges[i], Standard_True);
      if (!end.IsSame(TopExp::FirstVertex(edges[(i + 1) % edges.size()], Standard_True))) return false;
      if (!follow(edges[i], face, precision, points)) return false;
    }
    double area = 0;
    for (size_t i = 0; i < points.size(); i++) {
      chords.push_back({points[i], points[(i + 1) % points.size()], int(areas.size())});
      area += chords.back().side(points[0]) / 2;
    }
    areas.push_back(area), starts.push_back(points[0]);
    return std::abs(area) > precision * precision;
  }

  // Adds an edge's points but the last, if it is no speck and ends at its vertices.
  bool follow(const TopoDS_Edge &edge, const TopoDS_Face &face, double precision, std::vector<gp_XY> &points) {
    double first, last;
    Standard_Boolean stored;
    auto curve = BRep_Tool::CurveOnSurface(edge, face, first, last, &stored);
    if (curve.IsNull() || edge.Orientation() > TopAbs_REVERSED || !BRep_Tool::SameRange(edge)) return false;
    if (!stored) curves.push_back({edge, curve});
    if (edge.Orientation() == TopAbs_REVERSED) std::swap(first, last);
    auto meets = [&](const TopoDS_Vertex &vertex, double parameter) {
      gp_Pnt2d uv = curve->Value(parameter);
      return plane->Value(uv.X(), uv.Y()).Distance(BRep_Tool::Pnt(vertex)) <= std::max(precision, BRep_Tool::Tolerance(vertex));
    };
    int steps = Geom2dAdaptor_Curve(curve).GetType() == GeomAbs_Line ? 1 : curveSteps;
    for (int i = 0; i < steps; i++) points.push_back(curve->Value(first + (last - first) * i / steps).XY());
    return meets(TopExp::FirstVertex(edge, Standard_True), first) && meets(TopExp::LastVertex(edge, Standard_True), last) &&
           curve->Value(first).Distance(curve->Value((first + last) / 2)) > precision;
  }

  // Sweeps the plane from the left. No chords may cross, and each hole must lie in the outer wire alone.
  bool nested(int outer) {
    std::sort(chords.begin(), chords.end(), [](auto &a, auto &b) { return a.left() < b.left(); });
    std::vector<const Chord *> open;
    for (const Chord &chord : chords) {
      auto passed = [&](const Chord *other) { return std::max(other->from.X(), other->to.X()) < chord.left(); };
      open.erase(std::remove_if(open.begin(), open.end(), passed), open.end());
      for (const Chord *other : open) {
        if (chord.parts(*other) && other->parts(chord)) return false;
      }
      open.push_back(&chord);
    }
    for (int wire = 0; wire < int(starts.size()); wire++) {
      if (wire != outer && winding(wire) != 1) return false;
    }
    return true;
  }

  // Counts how often the other wires run anticlockwise round one wire's start.
  int winding(int wire) const {
    const gp_XY &point = starts[wire];
    int turns = 0;
    for (const Chord &chord : chords) {
      bool fromAbove = chord.from.Y() > point.Y(), toAbove = chord.to.Y() > point.Y();
      if (fromAbove != toAbove && chord.wire != wire && (chord.side(point) > 0) == toAbove) turns += toAbove ? 1 : -1;
    }
    return turns;
  }
};

// Projects the edges that have no curve on a patch. A surface with a seam or a pole is left to the library.
void project(const TopoDS_Face &face, double precision, CurvesOnFace &curves) {
  auto patch = Handle(Geom_BoundedSurface)::DownCast(BRep_Tool::Surface(face));
  if (patch.IsNull() || patch->IsUPeriodic() || patch->IsVPeriodic()) return;
  Handle(ShapeAnalysis_Surface) surface = new ShapeAnalysis_Surface(patch);
  if (surface->IsUClosed(precision) || surface->IsVClosed(precision) || surface->HasSingularities(precision)) return;
  ShapeConstruct_ProjectCurveOnSurface projector;
  projector.Init(surface, precision);
  auto edges = subshapes(face, TopAbs_EDGE);
  for (int i = 1; i <= edges.Extent(); i++) {
    const TopoDS_Edge &edge = TopoDS::Edge(edges(i));
    double first, last;
    auto flat = BRep_Tool::CurveOnSurface(edge, face, first, last);
    auto curve = BRep_Tool::Curve(edge, first, last);
    if (flat.IsNull() && !curve.IsNull() && projector.Perform(curve, first, last, flat) && !flat.IsNull()) curves.push_back({edge, flat});
  }
}

// Marks the sound faces. It stores their curves in the plane too, which the library would project anew at every use.
std::vector<char> prepareFaces(const TopTools_IndexedMapOfShape &faces, double precision) {
  std::vector<char> sound(faces.Extent());
  std::vector<CurvesOnFace> curves(sound.size());
  auto forward = [&](int i) { return TopoDS::Face(faces(i + 1).Oriented(TopAbs_FORWARD)); };
  OSD_Parallel::For(0, faces.Extent(), [&](int i) {
    attempt([&] { sound[i] = Outline(curves[i]).sound(forward(i), precision); });
    if (sound[i]) return;
    curves[i].clear();
    attempt([&] { project(forward(i), precision, curves[i]); });
  });
  for (int i = 0; i < faces.Extent(); i++) {
    for (auto &[edge, curve] : curves[i]) BRep_Builder().UpdateEdge(edge, curve, forward(i), 0);
  }
  return sound;
}

class Healer : public XSAlgo_AlgoContainer {
  TopoDS_Shape ProcessShape(const TopoDS_Shape &shape, Standard_Real precision, Standard_Real mostTolerance, Standard_CString resource,
                            Standard_CString sequence, Handle(Standard_Transient) &info, const Message_ProgressRange &range,
                            Standard_Boolean nonManifold) const override {
    if (shape.IsNull() || shape.ShapeType() != TopAbs_SOLID || std::string(sequence) != "read.step.sequence") {
      return XSAlgo_AlgoContainer::ProcessShape(shape, precision, mostTolerance, resource, sequence, info, range, nonManifold);
    }
    Handle(ShapeProcess_ShapeContext) record = new ShapeProcess_ShapeContext(shape, "");
    record->SetDetalisation(TopAbs_FACE);
    info = record;
    ShapeFix_Shape fix(shape);
    fix.SetPrecision(precision);
    fix.SetMaxTolerance(mostTolerance);
    fix.FixWireTool()->FixSameParameterMode() = Standard_False;
    fix.FixSolidTool()->CreateOpenSolidMode() = Standard_False;
    fix.FixShellTool()->FixFaceMode() = Standard_False;
    attempt([&] {
      auto faces = subshapes(shape, TopAbs_FACE);
      auto sound = prepareFaces(faces, precision);
      Message_ProgressScope scope(range, nullptr, faces.Extent());
      fix.FixFaceTool()->SetContext(fix.Context());
      for (int i = 0; i < faces.Extent() && scope.More(); i++, scope.Next()) {
        if (sound[i]) continue;
        fix.FixFaceTool()->Init(TopoDS::Face(faces(i + 1)));
        fix.FixFaceTool()->Perform();
      }
      fix.Perform();
      if (fix.Shape().IsNull() || fix.Shape() == shape) return;
      record->RecordModification(fix.Context(), new ShapeExtend_MsgRegistrator);
      record->SetResult(fix.Shape());
    });
    return record->Result();
  }
};

} // namespace

void hastenHealing() { XSAlgo::SetAlgoContainer(new Healer); }
#else
void hastenHealing() {}
#endif
