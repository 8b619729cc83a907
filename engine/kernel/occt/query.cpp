// Questions about a shape.
#include "session.hpp"

#include <BRepBndLib.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepCheck_Shell.hxx>
#include <BRepCheck_Solid.hxx>
#include <BRepGProp.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Vinert.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <OSD_Parallel.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfOrientedShape.hxx>

#include <algorithm>

namespace {

// A cut or a removal changes few of a solid's faces, so the answer for each face is kept.
template <class Answer> class FaceMemory {
public:
  template <class Ask> std::vector<Answer> answers(const TopoDS_Shape &shape, Ask ask) {
    std::vector<int> ids;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) ids.push_back(faces.Add(face.Current()) - 1);
    int before = int(known.size());
    known.resize(faces.Extent());
    OSD_Parallel::For(before, faces.Extent(), [&](int id) { attempt([&] { known[id] = ask(TopoDS::Face(faces(id + 1))); }); });
    std::vector<Answer> found;
    for (int id : ids) found.push_back(known[id]);
    return found;
  }

private:
  TopTools_IndexedMapOfOrientedShape faces;
  std::vector<Answer> known;
};

// Sums the cones from an apex to the faces.
GProp_GProps volumeFrom(const gp_Pnt &apex, const TopoDS_Shape &solid, FaceMemory<GProp_GProps> &memory) {
  const double precision = 1e-8;
  GProp_GProps total(apex);
  auto coneOver = [&](const TopoDS_Face &face) -> GProp_GProps {
    BRepGProp_Vinert cone;
    cone.SetLocation(apex);
    if (face.Orientation() > TopAbs_REVERSED) return cone;
    BRepGProp_Face surface(face);
    BRepGProp_Domain outline(face);
    face.NbChildren() == 0 ? cone.Perform(surface, precision) : cone.Perform(surface, outline, precision);
    return cone;
  };
  for (auto &cone : memory.answers(solid, coneOver)) total.Add(cone);
  return total;
}

// The cracks between faces count for more the farther off the apex is. So a small solid has its own, and only large ones share theirs.
GProp_GProps volumeOf(const TopoDS_Shape &solid) {
  const int mostOfASmallSolid = 100;
  auto vertices = subshapes(solid, TopAbs_VERTEX);
  gp_XYZ middle;
  for (int i = 1; i <= vertices.Extent(); i++) middle += BRep_Tool::Pnt(TopoDS::Vertex(vertices(i))).XYZ() / vertices.Extent();
  FaceMemory<GProp_GProps> own;
  if (vertices.Extent() <= mostOfASmallSolid) return volumeFrom(middle, solid, own);
  static gp_Pnt apex;
  static FaceMemory<GProp_GProps> shared;
  static bool started = false;
  if (!started || apex.Distance(middle) > fl_size(keep(solid)) / 4) started = true, apex = middle, shared = own;
  return volumeFrom(apex, solid, shared);
}

bool passes(const Handle(BRepCheck_Result) &check) {
  return std::all_of(check->Status().begin(), check->Status().end(), [](auto status) { return status == BRepCheck_NoError; });
}

} // namespace

FlArray fl_subshapes(FlShape shape, int type) {
  static std::vector<FlShape> found;
  return guard([&] {
    found.clear();
    auto map = subshapes(shapeOf(shape), TopAbs_ShapeEnum(type));
    for (int i = 1; i <= map.Extent(); i++) found.push_back(keep(map(i)));
    return arrayOf(found);
  });
}

FlShape fl_identity(FlShape shape) {
  static TopTools_IndexedMapOfShape known;
  return guard([&] { return known.Add(shapeOf(shape)); });
}

FlBox fl_box(FlShape shape) {
  return guard([&] {
    Bnd_Box box;
    BRepBndLib::Add(shapeOf(shape), box, Standard_False);
    return FlBox{flat(box.CornerMin()), flat(box.CornerMax())};
  });
}

FlMass fl_mass(FlShape shape, int volume) {
  return guard([&] {
    GProp_GProps properties;
    if (volume) {
      properties = volumeOf(shapeOf(shape));
    } else {
      BRepGProp::SurfaceProperties(shapeOf(shape), properties);
    }
    return FlMass{properties.Mass(), flat(properties.CentreOfMass())};
  });
}

int fl_valid(FlShape shape) {
  static FaceMemory<char> memory;
  return guard([&] {
    for (TopExp_Explorer solid(shapeOf(shape), TopAbs_SOLID); solid.More(); solid.Next()) {
      for (TopExp_Explorer shell(solid.Current(), TopAbs_SHELL); shell.More(); shell.Next()) {
        Handle(BRepCheck_Shell) check = new BRepCheck_Shell(TopoDS::Shell(shell.Current()));
        if (!passes(check) || check->Closed() != BRepCheck_NoError || check->Orientation() != BRepCheck_NoError) return false;
      }
      if (!passes(new BRepCheck_Solid(TopoDS::Solid(solid.Current())))) return false;
    }
    auto valid = memory.answers(shapeOf(shape), [](const TopoDS_Face &face) { return BRepCheck_Analyzer(face).IsValid(); });
    return std::count(valid.begin(), valid.end(), false) == 0;
  });
}
