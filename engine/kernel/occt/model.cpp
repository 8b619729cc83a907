// Builds faces and solids, and reworks them.
#include "session.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepOffsetAPI_DraftAngle.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box2d.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <Geom_ElementarySurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <ShapeAnalysis.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Pln.hxx>

namespace {

template <class Maker> FlShape made(Maker &&maker, const char *reason) {
  if (!maker.IsDone()) maker.Build();
  require(maker.IsDone(), reason);
  return keep(maker.Shape());
}

// Booleans go wrong on a face that reaches past its surface's seam, or that shares the surface with another operand.
Handle(Geom_Surface) withSeamOpposite(const Handle(Geom_Surface) &surface, const gp_Pnt &point) {
  auto copy = Handle(Geom_Surface)::DownCast(surface->Copy());
  auto round = Handle(Geom_ElementarySurface)::DownCast(copy);
  if (!round.IsNull() && round->IsUPeriodic()) {
    double turn = ShapeAnalysis_Surface(copy).ValueOfUV(point, 1e-7).X() - M_PI;
    round->Rotate(round->Axis(), round->Position().Direct() ? turn : -turn);
  }
  return copy;
}

} // namespace

FlShape fl_face(const FlCorner *corners, size_t count) {
  return guard([&] {
    BRepBuilderAPI_MakeWire wire;
    for (size_t i = 0; i < count; i++) {
      gp_Pnt from = pointOf(corners[i].point), to = pointOf(corners[(i + 1) % count].point);
      wire.Add(corners[i].arc ? BRepBuilderAPI_MakeEdge(GC_MakeArcOfCircle(from, pointOf(corners[i].via), to).Value()).Edge()
                              : BRepBuilderAPI_MakeEdge(from, to).Edge());
    }
    return made(BRepBuilderAPI_MakeFace(wire.Wire(), Standard_True), "the outline is not flat");
  });
}

FlShape fl_continue_face(FlShape face, const FlVec *points, size_t count) {
  return guard([&] {
    Handle(Geom_Surface) surface = BRep_Tool::Surface(TopoDS::Face(shapeOf(face)));
    if (auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface)) surface = trimmed->BasisSurface();
    surface = withSeamOpposite(surface, pointOf(points[0]));
    ShapeAnalysis_Surface analysis(surface);
    Bnd_Box2d box;
    gp_Pnt2d first;
    for (size_t i = 0; i < count; i++) {
      gp_Pnt2d uv = analysis.ValueOfUV(pointOf(points[i]), 1e-7);
      if (i == 0) first = uv;
      if (surface->IsUPeriodic()) uv.SetX(uv.X() + ShapeAnalysis::AdjustByPeriod(uv.X(), first.X(), surface->UPeriod()));
      if (surface->IsVPeriodic()) uv.SetY(uv.Y() + ShapeAnalysis::AdjustByPeriod(uv.Y(), first.Y(), surface->VPeriod()));
      box.Add(uv);
    }
    double u0, v0, u1, v1;
    box.Get(u0, v0, u1, v1);
    return made(BRepBuilderAPI_MakeFace(surface, u0, u1, v0, v1, 1e-7), "the face cannot be continued");
  });
}

FlShape fl_prism(FlShape face, FlVec foot, FlVec sweep, double draft) {
  return guard([&] {
    BRepPrimAPI_MakePrism prism(shapeOf(face), vectorOf(sweep), Standard_True);
    if (draft == 0) return keep(prism.Shape());
    BRepOffsetAPI_DraftAngle drafted(prism.Shape());
    for (TopExp_Explorer it(prism.Shape(), TopAbs_FACE); it.More(); it.Next()) {
      if (it.Current().IsSame(prism.FirstShape()) || it.Current().IsSame(prism.LastShape())) continue;
      drafted.Add(TopoDS::Face(it.Current()), vectorOf(sweep), draft, gp_Pln(pointOf(foot), vectorOf(sweep)));
    }
    return made(drafted, "the draft cannot be made");
  });
}

FlShape fl_revolve(FlShape face, FlVec origin, FlVec axis, double angle) {
  return guard([&] {
    return made(BRepPrimAPI_MakeRevol(shapeOf(face), gp_Ax1(pointOf(origin), vectorOf(axis)), angle, Standard_True), "the outline crosses its axis");
  });
}

FlShape fl_blend(FlShape shape, const FlShape *edges, size_t count, double first, double last, int chamfer) {
  return guard([&] {
    if (chamfer) {
      BRepFilletAPI_MakeChamfer maker(shapeOf(shape));
      for (auto &edge : listOf(edges, count)) maker.Add(first, TopoDS::Edge(edge));
      return made(maker, "the chamfer does not fit");
    }
    BRepFilletAPI_MakeFillet maker(shapeOf(shape));
    for (auto &edge : listOf(edges, count)) {
      if (maker.Contour(TopoDS::Edge(edge))) continue;
      first == last ? maker.Add(first, TopoDS::Edge(edge)) : maker.Add(first, last, TopoDS::Edge(edge));
    }
    return made(maker, "the fillet does not fit");
  });
}

FlShape fl_move(FlShape shape, const FlVec *m, int copy) {
  return guard([&] {
    gp_Trsf motion;
    motion.SetDisplacement(gp_Ax3(), gp_Ax3(pointOf(m[3]), vectorOf(m[2]), vectorOf(m[0])));
    return keep(BRepBuilderAPI_Transform(shapeOf(shape), motion, copy).Shape());
  });
}

FlShape fl_compound(const FlShape *shapes, size_t count) {
  return guard([&] {
    TopoDS_Compound compound;
    BRep_Builder().MakeCompound(compound);
    for (auto &shape : listOf(shapes, count)) BRep_Builder().Add(compound, shape);
    return keep(compound);
  });
}

FlShape fl_rework(FlShape id, int how, int count) {
  return guard([&] {
    TopoDS_Shape shape = shapeOf(id);
    switch (how) {
    case FL_TO_SPLINES: return keep(BRepBuilderAPI_NurbsConvert(shape, Standard_True).Shape());
    case FL_SPLIT_CLOSED: {
      ShapeUpgrade_ShapeDivideClosed divide(shape);
      divide.SetNbSplitPoints(count - 1);
      divide.Perform();
      return keep(divide.Result());
    }
    case FL_UNIFY: {
      ShapeUpgrade_UnifySameDomain unify(shape);
      unify.Build();
      return keep(unify.Shape());
    }
    case FL_HEAL: {
      ShapeFix_Shape fix(BRepBuilderAPI_Copy(shape).Shape());
      fix.Perform();
      return keep(fix.Shape());
    }
    case FL_COPY: return keep(BRepBuilderAPI_Copy(shape).Shape());
    default: return keep(shape.Located(TopLoc_Location()));
    }
  });
}
