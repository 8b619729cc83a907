// Takes an assembly apart into bodies, and sews loose faces into shells and solids.
#include "session.hpp"

#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopLoc_Datum3D.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Solid.hxx>

#include <algorithm>

namespace {

const char pathSeparator = '\x1f';
// The gaps that are sewn, as shares of the size of what is open.
const double finestGap = 1e-5, widestGap = 1e-3;

struct Piece {
  TopoDS_Shape shape;
  std::string path;
  std::vector<int32_t> numbers;
};

bool isClosedShell(const TopoDS_Shape &shape) { return shape.ShapeType() == TopAbs_SHELL && BRep_Tool::IsClosed(shape); }

TopoDS_Shape solidOf(const TopoDS_Shape &shell) {
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  BRep_Builder().Add(solid, shell);
  attempt([&] { BRepLib::OrientClosedSolid(solid); });
  return solid;
}

class Gatherer {
public:
  std::vector<Piece> bodies;

  // openFaces counts those of the bodies that did not close, and bridged says that a gap wider than rounding was sewn.
  int openFaces = 0;
  bool bridged = false;

  // Gaps are closed from the finest up, so that a wide tolerance never swallows a small face that fitted.
  // But a tolerance near the size of the gaps can leave seams that no wider one mends, so an afresh gatherer keeps only what closes.
  Gatherer(const TopoDS_Shape &whole, bool afresh) : afresh(afresh) {
    auto faces = subshapes(whole, TopAbs_FACE);
    for (int i = 1; i <= faces.Extent(); i++) numbers.Bind(faces(i), i - 1);
    std::vector<Piece> open = visit(whole, "");
    if (afresh) {
      // A tolerance is sure to close only a gap of half its size.
      for (double gap : {10 * finestGap, 40 * finestGap, 2 * widestGap}) sew(open, gap);
      this->afresh = sewnLast = false;
    }
    if (!sewnLast) sew(open, finestGap);
    for (double gap : {10 * finestGap, widestGap}) sew(open, gap);
    for (auto &piece : open) openFaces += subshapes(piece.shape, TopAbs_FACE).Extent();
    for (auto &piece : open) bodies.push_back(piece);
    for (auto &body : bodies) {
      auto own = subshapes(body.shape, TopAbs_FACE);
      for (int i = 1; i <= own.Extent(); i++) body.numbers.push_back(numbers.IsBound(own(i)) ? numbers(own(i)) : -1);
    }
  }

private:
  TopTools_DataMapOfShapeInteger numbers;
  TopTools_MapOfShape seen;
  std::map<std::string, int> instances;
  bool afresh, sewnLast = false;

  // Returns a copy of a shape, whose faces keep their numbers.
  TopoDS_Shape copied(const TopoDS_Shape &shape, const gp_Trsf &motion) {
    TopoDS_Shape copy = BRepBuilderAPI_Transform(shape.Located(TopLoc_Location()), motion, Standard_True).Shape();
    auto before = subshapes(shape, TopAbs_FACE), after = subshapes(copy, TopAbs_FACE);
    for (int i = 1; i <= std::min(before.Extent(), after.Extent()); i++) {
      if (numbers.IsBound(before(i))) numbers.Bind(after(i), int(numbers(before(i))));
    }
    return copy;
  }

  // Booleans and writers take a placement to be rigid, so one that mirrors or scales is worked into the geometry.
  TopoDS_Shape withRigidPlacement(const TopoDS_Shape &shape) {
    gp_Trsf placement = shape.Location().Transformation();
    bool rigid = true;
    // Two mirrors make a rigid motion, but the library looks at each.
    for (TopLoc_Location step = shape.Location(); !step.IsIdentity(); step = step.NextLocation()) {
      rigid = rigid && std::abs(step.FirstDatum()->Transformation().ScaleFactor() - 1) < 1e-9;
    }
    return rigid ? shape : copied(shape, placement);
  }

  // Files the closed bodies under shape, and returns what is still open. Siblings are sewn
  // first, so that the faces of two components that touch are not sewn to each other.
  std::vector<Piece> visit(TopoDS_Shape shape, std::string path) {
    if (!TopExp_Explorer(shape, TopAbs_FACE).More() || !seen.Add(shape)) return {};
    auto name = shapeNames.find(shape.TShape().get());
    if (name != shapeNames.end()) {
      path += name->second;
      // Two instances of one sub-assembly must not look like one.
      int instance = shape.ShapeType() == TopAbs_COMPOUND && shape.NbChildren() > 1 ? ++instances[path] : 1;
      path += (instance > 1 ? " (" + std::to_string(instance) + ")" : "") + pathSeparator;
    }
    if (shape.ShapeType() >= TopAbs_SOLID) shape = withRigidPlacement(shape);
    if (shape.ShapeType() == TopAbs_SOLID || isClosedShell(shape)) {
      bodies.push_back({shape.ShapeType() == TopAbs_SOLID ? shape : solidOf(shape), path, {}});
      return {};
    }
    sewnLast = false;
    if (shape.ShapeType() > TopAbs_SOLID) return {{shape, path, {}}};
    std::vector<Piece> open;
    int contributors = 0;
    for (TopoDS_Iterator child(shape); child.More(); child.Next()) {
      auto below = visit(child.Value(), path);
      contributors += !below.empty();
      open.insert(open.end(), below.begin(), below.end());
    }
    if (contributors > 1) {
      sew(open, finestGap);
      sewnLast = true;
    }
    return open;
  }

  // Sews the pieces within a gap relative to their size, files the shells that close, and leaves the rest.
  void sew(std::vector<Piece> &open, double gap) {
    if (open.empty()) return;
    TopoDS_Compound all;
    BRep_Builder().MakeCompound(all);
    for (auto &piece : open) BRep_Builder().Add(all, piece.shape);
    BRepBuilderAPI_Sewing sewing(std::max(gap * fl_size(keep(all)), 1e-6));
    sewing.Add(all);
    if (!attempt([&] { sewing.Perform(startProgress()); }) || sewing.SewedShape().IsNull()) return;
    bridged |= gap > finestGap && sewing.NbContigousEdges() > 0;
    TopTools_DataMapOfShapeInteger sources;
    for (size_t i = 0; i < open.size(); i++) {
      for (TopExp_Explorer face(open[i].shape, TopAbs_FACE); face.More(); face.Next()) {
        TopoDS_Shape after = sewing.ModifiedSubShape(face.Current());
        if (after.IsNull()) continue;
        for (TopExp_Explorer made(after, TopAbs_FACE); made.More(); made.Next()) {
          if (numbers.IsBound(face.Current())) numbers.Bind(made.Current(), int(numbers(face.Current())));
          sources.Bind(made.Current(), int(i));
        }
      }
    }
    std::vector<Piece> left;
    std::vector<char> closed(open.size());
    auto file = [&](const TopoDS_Shape &shape) {
      TopExp_Explorer face(shape, TopAbs_FACE);
      if (!face.More()) return;
      std::string path = open[sources.IsBound(face.Current()) ? sources(face.Current()) : 0].path;
      isClosedShell(shape) ? bodies.push_back({solidOf(shape), path, {}}) : left.push_back({shape, path, {}});
      for (bool closes = isClosedShell(shape); closes && face.More(); face.Next()) {
        if (sources.IsBound(face.Current())) closed[sources(face.Current())] = true;
      }
    };
    for (TopExp_Explorer it(sewing.SewedShape(), TopAbs_SHELL); it.More(); it.Next()) file(it.Current());
    for (TopExp_Explorer it(sewing.SewedShape(), TopAbs_FACE, TopAbs_SHELL); it.More(); it.Next()) file(it.Current());
    if (afresh) {
      left.clear();
      for (size_t i = 0; i < open.size(); i++) {
        if (!closed[i]) left.push_back(open[i]);
      }
    }
    open = left;
  }
};

int32_t countFaces(const TopoDS_Shape &shape, std::map<const TopoDS_TShape *, int32_t> &known) {
  if (shape.ShapeType() >= TopAbs_FACE) return shape.ShapeType() == TopAbs_FACE;
  auto [entry, isNew] = known.insert({shape.TShape().get(), 0});
  for (TopoDS_Iterator child(shape); isNew && child.More(); child.Next()) {
    entry->second = std::min(entry->second + countFaces(child.Value(), known), 1000000000);
  }
  return entry->second;
}

} // namespace

FlArray fl_bodies(FlShape shape) {
  static std::vector<Piece> pieces;
  static std::vector<FlBody> bodies;
  return guard([&] {
    Gatherer stepwise(shapeOf(shape), false);
    pieces = stepwise.bodies;
    if (stepwise.openFaces > 0 && stepwise.bridged) {
      if (Gatherer afresh(shapeOf(shape), true); afresh.openFaces < stepwise.openFaces) pieces = afresh.bodies;
    }
    std::stable_sort(pieces.begin(), pieces.end(), [](auto &a, auto &b) { return a.numbers[0] < b.numbers[0]; });
    bodies.clear();
    std::map<std::pair<const TopoDS_TShape *, int>, int32_t> originals;
    for (auto &piece : pieces) {
      int32_t original = originals.insert({{piece.shape.TShape().get(), piece.shape.Orientation()}, int32_t(bodies.size())}).first->second;
      gp_Trsf move = (piece.shape.Location() * pieces[original].shape.Location().Inverted()).Transformation();
      gp_Mat turn = move.VectorialPart();
      bodies.push_back({keep(piece.shape), original,
                        {flat(turn.Column(1)), flat(turn.Column(2)), flat(turn.Column(3)), flat(move.TranslationPart())},
                        piece.path.c_str(), arrayOf(piece.numbers)});
    }
    return arrayOf(bodies);
  });
}

int32_t fl_count_faces(FlShape shape) {
  std::map<const TopoDS_TShape *, int32_t> known;
  return guard([&] { return countFaces(shapeOf(shape), known); });
}
