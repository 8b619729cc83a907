#pragma once
#include "faces.hpp"

#include <algorithm>
#include <set>

const char *const gapStaysOpen = "the faces around it cannot be extended to close the gap";

// Chooses pieces so that each side of one is met by a side that runs the other way. A side is an edge's number, negative if it is reversed.
class Jigsaw {
public:
  enum State { Loose, Taken, Joined, Dropped };
  struct Piece {
    TopoDS_Shape face;
    std::vector<int> sides;
    State state = Loose;
    // It lies along an edge that its face had before.
    bool old = false;
  };
  std::vector<Piece> pieces;

  int sideOf(const TopoDS_Shape &edge) { return edges.Add(edge) * (edge.Orientation() == TopAbs_REVERSED ? -1 : 1); }

  int add(const TopoDS_Shape &face) {
    int id = faces.Add(face) - 1;
    if (id < int(pieces.size())) return id;
    pieces.push_back({face});
    eachSide(face, [&](const TopoDS_Shape &edge) { pieces[id].sides.push_back(sideOf(edge)), owners[sideOf(edge)].push_back(id); });
    return id;
  }

  // Lays a side of a face that stays as it is.
  void frame(int side) { laid.insert(side); }

  void solve() {
    for (;;) {
      dropMisfits();
      std::vector<int> fewest;
      for (int side : laid) {
        if (laid.count(-side)) continue;
        std::vector<int> fitting = looseWith(-side);
        require(!fitting.empty(), gapStaysOpen);
        if (fewest.empty() || fitting.size() < fewest.size()) fewest = fitting;
      }
      if (fewest.empty()) return;
      auto better = [&](int a, int b) { return pieces[a].old != pieces[b].old ? pieces[a].old : areaOf(pieces[a].face) < areaOf(pieces[b].face); };
      Piece &piece = pieces[*std::min_element(fewest.begin(), fewest.end(), better)];
      piece.state = Taken, laid.insert(piece.sides.begin(), piece.sides.end());
    }
  }

  // Returns the taken pieces among some that hang together with the first, across any side but the walls.
  std::vector<int> around(int first, const std::vector<int> &among, const std::set<int> &walls) {
    std::vector<int> found{first};
    auto holds = [](const std::vector<int> &ids, int id) { return std::find(ids.begin(), ids.end(), id) != ids.end(); };
    for (size_t next = 0; next < found.size(); next++) {
      for (int side : pieces[found[next]].sides) {
        for (int id : owners[-side]) {
          if (pieces[id].state == Taken && !walls.count(side) && holds(among, id) && !holds(found, id)) found.push_back(id);
        }
      }
    }
    return found;
  }

private:
  TopTools_IndexedMapOfShape edges;
  TopTools_IndexedMapOfOrientedShape faces;
  std::map<int, std::vector<int>> owners;
  std::set<int> laid;

  std::vector<int> looseWith(int side) {
    std::vector<int> found;
    std::copy_if(owners[side].begin(), owners[side].end(), std::back_inserter(found), [&](int id) { return pieces[id].state == Loose; });
    return found;
  }

  void dropMisfits() {
    auto misfits = [&](int side) { return laid.count(side) || (!laid.count(-side) && looseWith(-side).empty()); };
    for (bool again = true; again;) {
      again = false;
      for (Piece &piece : pieces) {
        if (piece.state == Loose && std::any_of(piece.sides.begin(), piece.sides.end(), misfits)) piece.state = Dropped, again = true;
      }
    }
  }
};
