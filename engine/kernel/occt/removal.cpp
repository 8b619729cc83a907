// Removes faces from a solid by working on their neighbours alone. The library's own removal rebuilds the whole solid each time.
//
// The neighbours are extended, and cut into pieces by each other and by the edges that they keep.
// From the faces that stay as they are, the piece that each open side calls for is taken, until the shell is closed.
#include "intersector.hpp"
#include "jigsaw.hpp"

#include <BOPAlgo_Builder.hxx>
#include <BOPTools_AlgoTools.hxx>
#include <BOPTools_AlgoTools2D.hxx>
#include <BRepBndLib.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <Bnd_Box.hxx>
#include <IntTools_Context.hxx>
#include <Message_ProgressScope.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Wire.hxx>

#include <optional>

namespace {

// How far the neighbours are extended. That finds the edge under a fillet on a wedge of 10 degrees. A spline that is taken much further goes wild.
const double reachInWidths = 4;

bool comesInto(const TopoDS_Shape &edge, const Bnd_Box &box) {
  static std::map<int, Bnd_Box> known;
  static TopTools_IndexedMapOfShape edges;
  Bnd_Box &own = known[edges.Add(edge)];
  if (own.IsVoid()) BRepBndLib::Add(edge, own);
  return !own.IsOut(box);
}

class Removal {
public:
  Handle(BRepTools_History) record = new BRepTools_History;

  // A wide removal also takes every face that comes near for a neighbour, so that an extended face may end on it.
  Removal(const TopoDS_Shape &solid, const TopTools_ListOfShape &faces, bool wide) : solid(solid), all(subshapes(solid, TopAbs_FACE)), wide(wide) {
    Bnd_Box box;
    for (auto &face : faces) {
      gone.Add(face), record->Remove(face), BRepBndLib::Add(face, box);
      TopExp::MapShapes(face, goneParts);
    }
    for (int i = 1; i <= all.Extent(); i++) {
      if (gone.Contains(all(i))) continue;
      eachSide(all(i), [&](const TopoDS_Shape &edge) {
        bool near = !goneParts.Contains(edge) && comesInto(edge, box);
        if (near) nearEdges.Add(edge);
        if (goneParts.Contains(edge) || (wide && near)) neighbours.Add(all(i));
      });
    }
    reach = std::sqrt(box.SquareExtent());
    // A lone face may run out to a tip, and is then much narrower than its gap.
    if (!wide && faces.Extent() > 1) reach = std::min(reach, reachInWidths * widest(faces));
  }

  TopoDS_Shape result() {
    // With splines among them, so many faces take the library many seconds.
    require(!wide || std::none_of(neighbours.cbegin(), neighbours.cend(), isSpline), gapStaysOpen);
    TopoDS_Shell patch;
    BRep_Builder().MakeShell(patch);
    if (neighbours.IsEmpty()) return rebuilt(patch);
    intersect();
    choosePieces(patch);
    require(!pierced(patch), "an extended face runs through another");
    followEdges(patch);
    // A face or an edge in pieces is better than a feature that stays.
    TopoDS_Shape tidy = patch;
    attempt([&] { tidy = unified(patch); });
    return rebuilt(tidy);
  }

private:
  TopoDS_Shape solid;
  TopTools_IndexedMapOfShape all, gone, goneParts, neighbours, nearEdges, keptEdges, replaced;
  bool wide;
  double reach;
  // These run beside the neighbours.
  std::vector<TopoDS_Face> sheets;
  std::optional<Intersector> meetings;
  BOPAlgo_Builder cutter;

  void intersect() {
    TopoDS_Compound edges;
    BRep_Builder().MakeCompound(edges);
    for (int i = 1; i <= neighbours.Extent(); i++) {
      BRepLib::ExtendFace(TopoDS::Face(neighbours(i)), reach, true, true, true, true, sheets.emplace_back());
      cutter.AddArgument(sheets.back().Oriented(neighbours(i).Orientation()));
      eachSide(neighbours(i), [&](const TopoDS_Shape &edge) {
        if (!goneParts.Contains(edge) && !keptEdges.Contains(edge)) keptEdges.Add(edge), BRep_Builder().Add(edges, edge);
      });
    }
    for (int i = 1; i <= nearEdges.Extent(); i++) {
      if (!keptEdges.Contains(nearEdges(i))) BRep_Builder().Add(edges, nearEdges(i));
    }
    if (edges.NbChildren() > 0) cutter.AddArgument(edges);
    TopTools_IndexedMapOfShape ofSheet;
    for (auto &sheet : sheets) ofSheet.Add(sheet);
    auto spared = [&](const TopoDS_Shape &a, const TopoDS_Shape &b) {
      return ofSheet.Contains(a) && ofSheet.Contains(b) && graze(neighbours(ofSheet.FindIndex(a)), neighbours(ofSheet.FindIndex(b)));
    };
    continueGrazedEdges();
    Message_ProgressScope halves(startProgress(), nullptr, 2);
    cutter.PerformWithFiller(meetings.emplace(cutter.Arguments(), 0, halves.Next(), spared), halves.Next());
    require(!cutter.HasErrors(), "the kernel could not intersect the neighbours");
  }

  // Faces that graze are not intersected, so the edge between them is carried on into the gap in its own right.
  void continueGrazedEdges() {
    std::map<int, TopoDS_Shape> firstFace;
    for (int i = 1; i <= neighbours.Extent(); i++) {
      eachSide(neighbours(i), [&](const TopoDS_Shape &edge) {
        if (goneParts.Contains(edge)) return;
        auto [other, isNew] = firstFace.insert({keptEdges.FindIndex(edge), neighbours(i)});
        each(edge, TopAbs_VERTEX, [&, isNew = isNew, other = other](const TopoDS_Shape &end) {
          if (isNew || !goneParts.Contains(end) || !graze(other->second, neighbours(i))) return;
          TopoDS_Shape more = continuation(TopoDS::Edge(edge), TopoDS::Vertex(end), reach);
          require(!more.IsNull(), gapStaysOpen);
          cutter.AddArgument(more);
        });
      });
    }
  }

  // Returns what a face or an edge was cut into, each piece facing or running as it does.
  std::vector<TopoDS_Shape> piecesOf(const TopoDS_Shape &shape) {
    const TopTools_ListOfShape *images = cutter.Images().Seek(shape);
    if (!images) return {shape};
    std::vector<TopoDS_Shape> pieces;
    for (TopoDS_Shape piece : *images) {
      if (auto same = cutter.ShapesSD().Seek(piece)) piece = *same;
      piece.Orientation(shape.Orientation());
      pieces.push_back(BOPTools_AlgoTools::IsSplitToReverse(piece, shape, cutter.Context()) ? piece.Reversed() : piece);
    }
    return pieces;
  }

  void choosePieces(TopoDS_Shell &patch) {
    Jigsaw jigsaw;
    std::vector<std::vector<int>> own(sheets.size());
    std::set<int> keptSides;
    for (size_t i = 0; i < sheets.size(); i++) {
      const TopoDS_Shape &face = neighbours(int(i) + 1);
      std::set<int> sides;
      eachSide(face, [&](const TopoDS_Shape &edge) {
        if (goneParts.Contains(edge)) return;
        for (auto &piece : piecesOf(edge)) sides.insert(jigsaw.sideOf(piece));
      });
      for (auto &piece : piecesOf(sheets[i].Oriented(face.Orientation()))) {
        int id = own[i].emplace_back(jigsaw.add(piece));
        const auto &around = jigsaw.pieces[id].sides;
        jigsaw.pieces[id].old |= std::any_of(around.begin(), around.end(), [&](int side) { return sides.count(side); });
      }
      keptSides.insert(sides.begin(), sides.end());
    }
    for (int side : keptSides) {
      if (!keptSides.count(-side)) jigsaw.frame(-side);
    }
    jigsaw.solve();
    for (auto &piece : jigsaw.pieces) {
      if (piece.state == Jigsaw::Taken) piece.face = withoutStubs(piece.face);
    }
    for (size_t i = 0; i < sheets.size(); i++) join(jigsaw, sheets[i].Oriented(neighbours(int(i) + 1).Orientation()), own[i], keptSides);
    TopTools_IndexedMapOfShape laid;
    for (size_t i = 0; i < sheets.size(); i++) {
      const TopoDS_Shape &face = neighbours(int(i) + 1);
      for (int id : own[i]) {
        const Jigsaw::Piece &piece = jigsaw.pieces[id];
        if (piece.state != Jigsaw::Taken && piece.state != Jigsaw::Joined) continue;
        if (!record->Modified(face).Contains(piece.face)) record->AddModified(face, piece.face);
        if (!laid.Contains(piece.face)) laid.Add(piece.face), BRep_Builder().Add(patch, piece.face);
      }
      require(!record->Modified(face).IsEmpty(), "nothing is left of a neighbour");
      replaced.Add(face);
    }
  }

  static void join(Jigsaw &jigsaw, const TopoDS_Shape &sheet, const std::vector<int> &own, const std::set<int> &keptSides) {
    for (int first : own) {
      if (jigsaw.pieces[first].state != Jigsaw::Taken) continue;
      std::vector<int> group = jigsaw.around(first, own, keptSides);
      std::vector<TopoDS_Shape> faces;
      for (int id : group) faces.push_back(jigsaw.pieces[id].face);
      TopoDS_Shape whole = group.size() > 1 ? joined(sheet, faces) : TopoDS_Shape();
      if (whole.IsNull()) continue;
      for (int id : group) jigsaw.pieces[id].face = whole, jigsaw.pieces[id].state = Jigsaw::Joined;
    }
  }

  // Says whether the patch runs through an edge of some other face. The cutting has divided such an edge there.
  bool pierced(const TopoDS_Shape &patch) {
    bool found = false;
    for (int i = 1; i <= nearEdges.Extent(); i++) {
      if (keptEdges.Contains(nearEdges(i))) continue;
      auto pieces = piecesOf(nearEdges(i).Oriented(TopAbs_FORWARD));
      for (size_t k = 1; k < pieces.size(); k++) {
        TopoDS_Vertex cut = TopExp::FirstVertex(TopoDS::Edge(pieces[k]), Standard_True);
        each(patch, TopAbs_FACE, [&](const TopoDS_Shape &face) {
          found |= cutter.Context()->IsValidPointForFace(BRep_Tool::Pnt(cut), TopoDS::Face(face), BRep_Tool::Tolerance(cut));
        });
      }
    }
    return found;
  }

  // Gives the faces further out the edges and vertices that the cutting has divided or replaced, and adds those faces to the patch.
  void followEdges(TopoDS_Shell &patch) {
    ShapeBuild_ReShape changes;
    TopTools_IndexedMapOfShape changed;
    for (int i = 1; i <= keptEdges.Extent(); i++) {
      TopoDS_Shape edge = keptEdges(i).Oriented(TopAbs_FORWARD);
      if (!cutter.Images().IsBound(edge)) continue;
      TopoDS_Wire chain;
      BRep_Builder().MakeWire(chain);
      for (auto &piece : piecesOf(edge)) BRep_Builder().Add(chain, piece);
      changes.Replace(edge, chain), changed.Add(edge);
      each(edge, TopAbs_VERTEX, [&](const TopoDS_Shape &vertex) {
        auto same = cutter.ShapesSD().Seek(vertex);
        if (same && !same->IsSame(vertex)) changes.Replace(vertex, same->Oriented(vertex.Orientation())), changed.Add(vertex);
      });
    }
    for (int i = 1; i <= all.Extent(); i++) {
      bool touched = false;
      for (auto type : {TopAbs_EDGE, TopAbs_VERTEX}) each(all(i), type, [&](const TopoDS_Shape &part) { touched |= changed.Contains(part); });
      if (!touched || gone.Contains(all(i)) || neighbours.Contains(all(i))) continue;
      TopoDS_Shape face = changes.Apply(all(i));
      each(face, TopAbs_EDGE, [&](const TopoDS_Shape &edge) {
        BOPTools_AlgoTools2D::BuildPCurveForEdgeOnFace(TopoDS::Edge(edge), TopoDS::Face(face), cutter.Context());
      });
      BRep_Builder().Add(patch, face), record->AddModified(all(i), face), replaced.Add(all(i));
    }
  }

  // Joins the pieces of each edge, and neighbours that now meet in one plane. What the solid had apart stays apart.
  TopoDS_Shape unified(const TopoDS_Shape &patch) {
    ShapeUpgrade_UnifySameDomain unify(patch);
    for (int i = 1; i <= replaced.Extent(); i++) {
      for (auto type : {TopAbs_EDGE, TopAbs_VERTEX}) {
        each(replaced(i), type, [&](const TopoDS_Shape &part) {
          if (goneParts.Contains(part)) return;
          unify.KeepShape(part);
          for (auto &image : cutter.Modified(part)) unify.KeepShape(image);
        });
      }
    }
    // The library can loop for ever when it joins faces on a surface that closes on itself.
    each(patch, TopAbs_FACE, [&](const TopoDS_Shape &face) {
      if (kindOf(face) != GeomAbs_Plane) each(face, TopAbs_EDGE, [&](const TopoDS_Shape &edge) { unify.KeepShape(edge); });
    });
    unify.Build();
    if (!fl_valid(keep(unify.Shape()))) return patch;
    record->Merge(unify.History());
    return unify.Shape();
  }

  // The patch takes the place of the faces that it stands for, in the shell that held the first of those that are gone.
  TopoDS_Shape rebuilt(const TopoDS_Shape &patch) const {
    TopoDS_Shape result = solid.EmptyCopied().Located(TopLoc_Location()).Oriented(TopAbs_FORWARD);
    each(solid, TopAbs_SHELL, [&](const TopoDS_Shape &old) {
      TopoDS_Shell shell;
      BRep_Builder().MakeShell(shell);
      each(old, TopAbs_FACE, [&](const TopoDS_Shape &face) {
        if (face.IsSame(gone(1))) each(patch, TopAbs_FACE, [&](const TopoDS_Shape &piece) { BRep_Builder().Add(shell, piece); });
        if (!gone.Contains(face) && !replaced.Contains(face)) BRep_Builder().Add(shell, face);
      });
      shell.Closed(Standard_True);
      if (shell.NbChildren() > 0) BRep_Builder().Add(result, shell);
    });
    return result;
  }
};

} // namespace

FlShape fl_remove_locally(FlShape solid, const FlShape *faces, size_t count, int wide) {
  return guard([&] {
    Removal removal(shapeOf(solid), listOf(faces, count), wide);
    FlShape result = keep(removal.result());
    lastHistory = removal.record;
    return result;
  });
}
