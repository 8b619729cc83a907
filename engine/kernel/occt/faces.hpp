// What a removal asks about single faces, and does with them.
#pragma once
#include "session.hpp"

#include <BRep_Tool.hxx>
#include <GeomAbs_SurfaceType.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfOrientedShape.hxx>

template <class Visit> void each(const TopoDS_Shape &shape, TopAbs_ShapeEnum type, Visit visit) {
  for (TopExp_Explorer it(shape, type); it.More(); it.Next()) visit(it.Current());
}

// Visits the edges that part a face from another, each running as the face has it.
template <class Visit> void eachSide(const TopoDS_Shape &face, Visit visit) {
  std::vector<TopoDS_Shape> edges;
  TopTools_IndexedMapOfOrientedShape all;
  each(face, TopAbs_EDGE, [&](const TopoDS_Shape &edge) { edges.push_back(edge), all.Add(edge); });
  for (auto &edge : edges) {
    if (!all.Contains(edge.Reversed()) && !BRep_Tool::Degenerated(TopoDS::Edge(edge))) visit(edge);
  }
}

GeomAbs_SurfaceType kindOf(const TopoDS_Shape &face);
inline bool isSpline(const TopoDS_Shape &face) { return kindOf(face) > GeomAbs_Torus; }
// Says whether any other face of a solid that shares an edge with some faces is a spline.
bool besideSpline(const TopoDS_Shape &solid, const TopTools_ListOfShape &faces);
double areaOf(const TopoDS_Shape &face);
// Returns a face without the edges and vertices that end inside it.
TopoDS_Shape withoutStubs(const TopoDS_Shape &face);
// Says whether two faces run into each other smoothly at an edge, and are not both of the kinds that the library intersects in closed form.
// It takes seconds over such a pair, and seldom finds the line along which they touch.
bool graze(const TopoDS_Shape &a, const TopoDS_Shape &b);
// Returns the piece of a line or a circle that carries an edge on past one of its ends. Any other curve has none.
TopoDS_Shape continuation(const TopoDS_Edge &edge, const TopoDS_Vertex &end, double length);
// Returns the width of the widest face, each taken for a strip.
double widest(const TopTools_ListOfShape &faces);
// Returns one face for some pieces of a sheet, without the edges between them, or a null shape if they make none.
TopoDS_Shape joined(const TopoDS_Shape &sheet, const std::vector<TopoDS_Shape> &pieces);
