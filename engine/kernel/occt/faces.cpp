#include "faces.hpp"

#include <BOPAlgo_BuilderFace.hxx>
#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepGProp.hxx>
#include <BRepGProp_Face.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>

namespace {

gp_Vec normalAt(const TopoDS_Shape &face, const TopoDS_Shape &vertex) {
  gp_Pnt2d uv = BRep_Tool::Parameters(TopoDS::Vertex(vertex), TopoDS::Face(face));
  gp_Pnt point;
  gp_Vec normal;
  BRepGProp_Face(TopoDS::Face(face)).Normal(uv.X(), uv.Y(), point, normal);
  return normal;
}

} // namespace

GeomAbs_SurfaceType kindOf(const TopoDS_Shape &face) { return BRepAdaptor_Surface(TopoDS::Face(face), Standard_False).GetType(); }

bool besideSpline(const TopoDS_Shape &solid, const TopTools_ListOfShape &faces) {
  TopTools_IndexedMapOfShape parts;
  for (auto &face : faces) TopExp::MapShapes(face, parts);
  bool found = false;
  each(solid, TopAbs_FACE, [&](const TopoDS_Shape &face) {
    if (!parts.Contains(face) && isSpline(face)) each(face, TopAbs_EDGE, [&](const TopoDS_Shape &edge) { found |= parts.Contains(edge); });
  });
  return found;
}

double areaOf(const TopoDS_Shape &face) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(face, properties);
  return std::abs(properties.Mass());
}

TopoDS_Shape withoutStubs(const TopoDS_Shape &face) {
  TopoDS_Shape bare = face.EmptyCopied();
  for (TopoDS_Iterator wire(face); wire.More(); wire.Next()) {
    TopoDS_Iterator edge(wire.Value());
    if (edge.More() && edge.Value().Orientation() <= TopAbs_REVERSED) BRep_Builder().Add(bare, wire.Value());
  }
  return bare;
}

bool graze(const TopoDS_Shape &a, const TopoDS_Shape &b) {
  // Exporters leave a blend up to about a degree off its supports.
  const double tangentAngle = 0.02;
  if (std::max(kindOf(a), kindOf(b)) < GeomAbs_Torus) return false;
  auto sides = subshapes(a, TopAbs_EDGE);
  bool found = false;
  each(b, TopAbs_EDGE, [&](const TopoDS_Shape &edge) {
    if (found || !sides.Contains(edge)) return;
    auto tangentAt = [&](const TopoDS_Shape &end) { return normalAt(a, end).Angle(normalAt(b, end)) < tangentAngle; };
    attempt([&] { found = tangentAt(TopExp::FirstVertex(TopoDS::Edge(edge))) && tangentAt(TopExp::LastVertex(TopoDS::Edge(edge))); });
  });
  return found;
}

TopoDS_Shape continuation(const TopoDS_Edge &edge, const TopoDS_Vertex &end, double length) {
  BRepAdaptor_Curve curve(edge);
  double first = curve.FirstParameter(), last = curve.LastParameter();
  bool atFirst = end.IsSame(TopExp::FirstVertex(edge));
  if (curve.GetType() == GeomAbs_Line) return BRepBuilderAPI_MakeEdge(curve.Line(), atFirst ? first - length : last, atFirst ? first : last + length);
  if (curve.GetType() != GeomAbs_Circle) return {};
  // The other end may be carried on too, so each takes less than half of the rest of the circle.
  double turn = std::min(length / curve.Circle().Radius(), 0.45 * (2 * M_PI - (last - first)));
  if (turn < Precision::Confusion()) return {};
  return BRepBuilderAPI_MakeEdge(curve.Circle(), atFirst ? first - turn : last, atFirst ? first : last + turn);
}

double widest(const TopTools_ListOfShape &faces) {
  double most = 0;
  for (auto &face : faces) {
    GProp_GProps outline;
    BRepGProp::LinearProperties(face, outline);
    most = std::max(most, 2 * areaOf(face) / outline.Mass());
  }
  return most;
}

TopoDS_Shape joined(const TopoDS_Shape &sheet, const std::vector<TopoDS_Shape> &pieces) {
  TopoDS_Face forward = TopoDS::Face(sheet.Oriented(TopAbs_FORWARD));
  TopTools_IndexedMapOfOrientedShape all;
  for (auto &piece : pieces) each(piece, TopAbs_EDGE, [&](const TopoDS_Shape &edge) { all.Add(edge.Composed(sheet.Orientation())); });
  TopTools_ListOfShape outline;
  for (int i = 1; i <= all.Extent(); i++) {
    double first, last;
    if (BRep_Tool::CurveOnSurface(TopoDS::Edge(all(i)), forward, first, last).IsNull()) return {};
    if (!all.Contains(all(i).Reversed()) || BRep_Tool::IsClosed(TopoDS::Edge(all(i)), forward)) outline.Append(all(i));
  }
  BOPAlgo_BuilderFace builder;
  builder.SetFace(forward);
  builder.SetShapes(outline);
  builder.Perform();
  return builder.HasErrors() || builder.Areas().Extent() != 1 ? TopoDS_Shape() : builder.Areas().First().Oriented(sheet.Orientation());
}
