// Gives a body's faces triangles.
#include "session.hpp"

#include <BRepMesh_Context.hxx>
#include <BRepMesh_DelabellaMeshAlgoFactory.hxx>
#include <BRepMesh_FaceDiscret.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepMesh_MeshAlgoFactory.hxx>
#include <IMeshData_Face.hxx>
#include <IMeshTools_MeshAlgo.hxx>

namespace {

// The library's usual triangulation takes time that grows with the square of a flat face's holes. Its other one is less well tried.
const int manyHoles = 50;

class FlatFaces : public IMeshTools_MeshAlgo {
  void Perform(const IMeshData::IFaceHandle &face, const IMeshTools_Parameters &parameters, const Message_ProgressRange &progress) override {
    auto way = face->WiresNb() > manyHoles ? BRepMesh_DelabellaMeshAlgoFactory().GetAlgo(GeomAbs_Plane, parameters)
                                           : BRepMesh_MeshAlgoFactory().GetAlgo(GeomAbs_Plane, parameters);
    way->Perform(face, parameters, progress);
  }
};

class Ways : public BRepMesh_MeshAlgoFactory {
  Handle(IMeshTools_MeshAlgo) GetAlgo(GeomAbs_SurfaceType kind, const IMeshTools_Parameters &parameters) const override {
    if (kind == GeomAbs_Plane) return new FlatFaces;
    return BRepMesh_MeshAlgoFactory::GetAlgo(kind, parameters);
  }
};

} // namespace

void fl_tessellate(FlShape shape, double deflection, double angle, int stock) {
  guard([&] {
    BRepMesh_IncrementalMesh mesher;
    mesher.SetShape(shapeOf(shape));
    IMeshTools_Parameters &parameters = mesher.ChangeParameters();
    parameters.Deflection = deflection;
    parameters.Angle = angle;
    parameters.InParallel = Standard_True;
    Handle(BRepMesh_Context) context = new BRepMesh_Context;
    if (!stock) context->SetFaceDiscret(new BRepMesh_FaceDiscret(new Ways));
    mesher.Perform(context, startProgress());
  });
}
