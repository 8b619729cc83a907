#include "intersector.hpp"

#include <BOPDS_DS.hxx>
#include <BOPDS_Iterator.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_OBB.hxx>
#include <TColgp_Array1OfPnt.hxx>

#include <algorithm>
#include <memory>

namespace {

// A rectangle in a surface's parameters, with a thin box around it. It is divided only where something comes near.
class Tile {
public:
  Tile(gp_XY low, gp_XY high, int depth) : low(low), high(high), depth(depth) {}

  bool comesNear(const BRepAdaptor_Surface &surface, const Bnd_OBB &other, double tolerance) {
    if (depth >= firstTrusted) {
      if (box.IsVoid()) measure(surface);
      if (box.IsOut(other)) return false;
      if (depth == deepest || sag < tolerance) return true;
    }
    gp_XY half = (high - low) / 2;
    while (quarters.size() < 4) {
      gp_XY corner = low + gp_XY(half.X() * double(quarters.size() % 2), half.Y() * double(quarters.size() / 2));
      quarters.emplace_back(corner, corner + half, depth + 1);
    }
    return std::any_of(quarters.begin(), quarters.end(), [&](Tile &quarter) { return quarter.comesNear(surface, other, tolerance); });
  }

private:
  // Nine points may miss a bulge of a whole face, but hardly of a sixty-fourth of it.
  static const int firstTrusted = 3, deepest = 7;
  gp_XY low, high;
  int depth;
  Bnd_OBB box;
  // sag is the most by which a point lies off the middle of its two neighbours. Between the points the surface strays by a quarter of that.
  double sag = 0;
  std::vector<Tile> quarters;

  void measure(const BRepAdaptor_Surface &surface) {
    TColgp_Array1OfPnt points(0, 8);
    for (int i = 0; i < 9; i++) points(i) = surface.Value(low.X() + (high - low).X() * (i % 3) / 2, low.Y() + (high - low).Y() * (i / 3) / 2);
    auto offMiddle = [&](int middle, int step) { return points(middle).Distance((points(middle - step).XYZ() + points(middle + step).XYZ()) / 2); };
    for (int i = 0; i < 3; i++) sag = std::max({sag, offMiddle(3 * i + 1, 1), offMiddle(3 + i, 3)});
    box.ReBuild(points, nullptr, Standard_True);
    box.Enlarge(sag);
  }
};

class Sieve : public BOPDS_Iterator {
public:
  Sieve(const BOPDS_Iterator &all, double fuzz, const Intersector::Pairs &spared) : BOPDS_Iterator(all), fuzz(fuzz) {
    for (auto &pairs : myLists) {
      BOPDS_VectorOfPair kept;
      for (const BOPDS_Pair &pair : pairs) {
        int a, b;
        pair.Indices(a, b);
        bool apart = false;
        attempt([&] { apart = (spared && spared(myDS->Shape(a), myDS->Shape(b))) || avoids(a, b) || avoids(b, a); });
        if (!apart) kept.Append(pair);
      }
      pairs = kept;
    }
  }

private:
  double fuzz;
  std::map<int, std::pair<BRepAdaptor_Surface, Tile>> tiled;
  std::map<int, Bnd_OBB> boxes;

  // Says whether a shape is a face that is slow to intersect, and stays clear of another shape.
  bool avoids(int id, int other) {
    if (myDS->Shape(id).ShapeType() != TopAbs_FACE || myDS->Shape(other).ShapeType() < TopAbs_FACE) return false;
    const TopoDS_Face &face = TopoDS::Face(myDS->Shape(id));
    if (!tiled.count(id)) {
      double u0, u1, v0, v1;
      BRepTools::UVBounds(face, u0, u1, v0, v1);
      tiled.insert({id, {BRepAdaptor_Surface(face, Standard_False), Tile({u0, v0}, {u1, v1}, 0)}});
    }
    auto &[surface, tile] = tiled.at(id);
    if (surface.GetType() < GeomAbs_Torus) return false;
    if (!boxes.count(other)) BRepBndLib::AddOBB(myDS->Shape(other), boxes[other], Standard_False);
    double tolerance = fuzz + BRep_Tool::MaxTolerance(face, TopAbs_VERTEX) + 1e-4;
    Bnd_OBB box = boxes[other];
    box.Enlarge(tolerance);
    return !box.IsVoid() && !tile.comesNear(surface, box, tolerance);
  }
};

} // namespace

Intersector::Intersector(const TopTools_ListOfShape &shapes, double fuzz, const Message_ProgressRange &progress, Pairs spared) : spared(spared) {
  SetArguments(shapes);
  SetFuzzyValue(fuzz);
  SetNonDestructive(Standard_True);
  SetRunParallel(Standard_True);
  Perform(progress);
  require(!HasErrors(), "the kernel could not intersect the shapes");
}

void Intersector::Init(const Message_ProgressRange &progress) {
  BOPAlgo_PaveFiller::Init(progress);
  if (HasErrors()) return;
  std::unique_ptr<BOPDS_Iterator> all(myIterator);
  myIterator = new Sieve(*all, FuzzyValue(), spared);
}
