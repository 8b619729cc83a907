// Reads STEP, IGES and BREP into shapes in millimetres.
#include "session.hpp"

#include <BRepBuilderAPI_Transform.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <STEPControl_Reader.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <sstream>

namespace {

std::string unit;

std::string textOf(const Handle(TCollection_HAsciiString) &text) { return text.IsNull() ? "" : text->ToCString(); }

bool isKind(const Handle(Standard_Transient) &entity, const char *kind) { return !entity.IsNull() && entity->IsKind(kind); }

std::string productName(const Handle(Standard_Transient) &entity) {
  if (auto definition = Handle(StepBasic_ProductDefinition)::DownCast(entity)) {
    if (definition->Formation().IsNull() || definition->Formation()->OfProduct().IsNull()) return "";
    auto product = definition->Formation()->OfProduct();
    return textOf(product->Name()).empty() ? textOf(product->Id()) : textOf(product->Name());
  }
  if (auto figure = Handle(IGESBasic_SubfigureDef)::DownCast(entity)) return textOf(figure->Name());
  return "";
}

// Names each shape after its product or, failing that, after its solid.
void collectNames(const Handle(Transfer_TransientProcess) &process) {
  for (int i = 1; i <= process->NbMapped(); i++) {
    const auto &entity = process->Mapped(i);
    bool solid = isKind(entity, "StepShape_ManifoldSolidBrep");
    std::string name = solid ? textOf(Handle(StepRepr_RepresentationItem)::DownCast(entity)->Name()) : productName(entity);
    if (name.empty() || name == "NONE") continue;
    TopoDS_Shape shape = TransferBRep::ShapeResult(process->MapItem(i));
    if (!shape.IsNull() && !(solid && shapeNames.count(shape.TShape().get()))) shapeNames[shape.TShape().get()] = name;
  }
}

FlFile finish(XSControl_Reader &reader) {
  FlFile file{0, 0, unit.c_str()};
  if (reader.NbShapes() == 0) return file;
  auto process = reader.WS()->TransferReader()->TransientProcess();
  collectNames(process);
  Interface_CheckIterator checks = process->CheckList(Standard_True);
  for (checks.Start(); checks.More(); checks.Next()) file.faults++;
  if (!reader.OneShape().IsNull()) file.shape = keep(reader.OneShape());
  return file;
}

// A file with no product structure has no roots, though it may hold solids or shells.
void transferLooseShapes(STEPControl_Reader &reader) {
  auto model = reader.Model();
  for (const char *kind : {"StepShape_ManifoldSolidBrep", "StepShape_ShellBasedSurfaceModel", "StepShape_FaceSurface"}) {
    if (reader.NbShapes() > 0 && TopExp_Explorer(reader.OneShape(), TopAbs_FACE).More()) return;
    for (int i = 1; i <= model->NbEntities(); i++) {
      if (isKind(model->Value(i), kind)) reader.TransferEntity(model->Value(i));
    }
  }
}

} // namespace

FlFile fl_read_step(const char *data, size_t size) {
  return guard([&] {
    // The reader is never freed: that takes long, and the process soon ends.
    auto &reader = *new STEPControl_Reader;
    std::istringstream stream(std::string(data, size));
    require(reader.ReadStream("part", stream) == IFSelect_RetDone, "its STEP syntax is damaged");
    reader.TransferRoots(startProgress());
    transferLooseShapes(reader);
    TColStd_SequenceOfAsciiString lengths, angles, solidAngles;
    attempt([&] { reader.FileUnits(lengths, angles, solidAngles); });
    unit = lengths.IsEmpty() ? "" : lengths.First().ToCString();
    return finish(reader);
  });
}

FlFile fl_read_iges(const char *path) {
  return guard([&] {
    auto &reader = *new IGESControl_Reader;
    require(reader.ReadFile(path) == IFSelect_RetDone, "its IGES records are damaged");
    reader.TransferRoots(startProgress());
    unit = textOf(reader.IGESModel()->GlobalSection().UnitName());
    return finish(reader);
  });
}

FlFile fl_read_brep(const char *data, size_t size, int binary) {
  return guard([&] {
    std::istringstream stream(std::string(data, size));
    // Without this, the reader loops for ever at the end of a damaged file.
    stream.exceptions(std::ios::failbit);
    TopoDS_Shape shape;
    try {
      if (binary) {
        BinTools::Read(shape, stream, startProgress());
      } else {
        BRepTools::Read(shape, stream, BRep_Builder(), startProgress());
      }
    } catch (const std::ios::failure &) {
      shape.Nullify();
    }
    require(!shape.IsNull(), "its BREP records are damaged or cut off");
    return FlFile{keep(shape), 0, ""};
  });
}

FlShape fl_prepare_brep(FlShape id, double scale) {
  return guard([&] {
    TopoDS_Shape shape = shapeOf(id);
    BRepTools::Clean(shape);
    if (scale != 1) {
      gp_Trsf scaling;
      scaling.SetScale(gp_Pnt(), scale);
      shape = BRepBuilderAPI_Transform(shape, scaling, Standard_True).Shape();
    }
    return keep(shape);
  });
}
