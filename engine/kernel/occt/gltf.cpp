// Reads the triangles of a glTF file.
#include "session.hpp"

#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <RWGltf_CafReader.hxx>
#include <TopExp_Explorer.hxx>

FlTriangles fl_read_gltf(const char *path) {
  static std::vector<FlVec> points;
  static std::vector<int32_t> corners;
  static std::vector<FlPrimitive> primitives;
  return guard([&] {
    // Given no unit and no axes to convert to, the reader leaves the numbers as they are.
    RWGltf_CafReader reader;
    require(reader.Perform(path, startProgress()) && !reader.SingleShape().IsNull(), "its meshes are damaged");
    for (TopExp_Explorer face(reader.SingleShape(), TopAbs_FACE); face.More(); face.Next()) {
      TopLoc_Location location;
      auto mesh = BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location);
      require(!mesh.IsNull() && mesh->NbTriangles() > 0, "a mesh's data is damaged or cut short");
      primitives.push_back({{int32_t(points.size()), mesh->NbNodes()}, {int32_t(corners.size()), 3 * mesh->NbTriangles()}});
      for (int i = 1; i <= mesh->NbNodes(); i++) points.push_back(flat(mesh->Node(i)));
      for (int i = 0; i < 3 * mesh->NbTriangles(); i++) corners.push_back(mesh->Triangle(1 + i / 3).Value(1 + i % 3) - 1);
    }
    return FlTriangles{arrayOf(points), arrayOf(corners), arrayOf(primitives)};
  });
}
