// Reads the triangles of a glTF file.
#include "session.hpp"

#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <RWGltf_CafReader.hxx>
#include <Standard_Version.hxx>
#include <TopExp_Explorer.hxx>

#ifdef __linux__
#include <dlfcn.h>
#endif

namespace {

// Given no unit and no axes to convert to, the reader leaves the numbers as they are.
TopoDS_Shape readScene(const char *path) {
#ifdef __linux__
  // The reader's library brings in the whole viewer, which would slow every start by a third. So it is loaded only here.
  void *library = dlopen(OCC_VERSION_HEX < 0x070800 ? "libTKRWMesh.so." OCC_VERSION_COMPLETE : "libTKDEGLTF.so." OCC_VERSION_COMPLETE, RTLD_LAZY);
  require(library, "Open CASCADE's glTF reader is not installed");
  auto construct = reinterpret_cast<void (*)(void *)>(dlsym(library, "_ZN16RWGltf_CafReaderC1Ev"));
  auto singleShape = reinterpret_cast<TopoDS_Shape (*)(const RWMesh_CafReader *)>(dlsym(library, "_ZNK16RWMesh_CafReader11SingleShapeEv"));
  require(construct && singleShape, "Open CASCADE's glTF reader is of an unknown version");
  auto *reader = static_cast<RWGltf_CafReader *>(operator new(sizeof(RWGltf_CafReader)));
  construct(reader);
  return reader->Perform(path, startProgress()) ? singleShape(reader) : TopoDS_Shape();
#else
  RWGltf_CafReader reader;
  return reader.Perform(path, startProgress()) ? reader.SingleShape() : TopoDS_Shape();
#endif
}

} // namespace

FlTriangles fl_read_gltf(const char *path) {
  static std::vector<FlVec> points;
  static std::vector<int32_t> corners;
  static std::vector<FlPrimitive> primitives;
  return guard([&] {
    TopoDS_Shape scene = readScene(path);
    require(!scene.IsNull(), "its meshes are damaged");
    for (TopExp_Explorer face(scene, TopAbs_FACE); face.More(); face.Next()) {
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
