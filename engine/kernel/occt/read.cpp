// Reads IGES and BREP into shapes in millimetres, and does what all readers share.
#include "read.hpp"

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_BasicEditor.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <Interface_Static.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <cstring>
#include <deque>
#include <set>
#include <sstream>

namespace {

std::vector<FlFinding> findings;
// The strings that findings and files point to.
std::deque<std::string> texts;

// Names each shape after its product or, failing that, after its solid.
void collectNames(const Handle(Transfer_TransientProcess) &process) {
  for (int i = 1; i <= process->NbMapped(); i++) {
    std::string name = nameOf(process->Mapped(i));
    if (name.empty()) continue;
    TopoDS_Shape shape = TransferBRep::ShapeResult(process->MapItem(i));
    bool solid = isKind(process->Mapped(i), "StepShape_ManifoldSolidBrep");
    if (!shape.IsNull() && !(solid && shapeNames.count(shape.TShape().get()))) shapeNames[shape.TShape().get()] = name;
  }
}

// Readers are never freed: that takes long, and the process soon ends.
IGESControl_Reader &transferIGES(const char *path, bool onlyVisible) {
  auto &reader = *new IGESControl_Reader;
  require(reader.ReadFile(path) == IFSelect_RetDone, "its IGES records are damaged");
  // The first is for the roots, and the second for the members of groups and figures.
  reader.SetReadVisible(onlyVisible);
  Interface_Static::SetIVal("read.iges.onlyvisible", onlyVisible);
  reader.TransferRoots(startProgress());
  return reader;
}

bool hasFaces(XSControl_Reader &reader) { return reader.NbShapes() > 0 && !subshapes(reader.OneShape(), TopAbs_FACE).IsEmpty(); }

// Lists the blanked surfaces and solids that are more than a piece of another entity.
std::vector<Handle(IGESData_IGESEntity)> blankedShapes(const Handle(IGESData_IGESModel) &model) {
  // The standard's numbers for the surfaces, then for a solid, a figure's instance and a shell.
  const std::set<int> withFaces{108, 114, 118, 120, 122, 128, 140, 143, 144, 186, 408, 514};
  std::vector<Handle(IGESData_IGESEntity)> blanked;
  for (int i = 1; i <= model->NbEntities(); i++) {
    auto entity = model->Entity(i);
    bool physicallyDependent = entity->SubordinateStatus() % 2;
    if (entity->BlankStatus() && !physicallyDependent && withFaces.count(entity->TypeNumber())) blanked.push_back(entity);
  }
  return blanked;
}

// Returns the unit that the library reads in: that of the flag, which is the inch by default. It applies no scale.
std::string unitOf(const IGESData_GlobalSection &global) {
  std::string used = IGESData_BasicEditor::UnitFlagName(global.UnitFlag()), named = textOf(global.UnitName());
  int namedFlag = IGESData_BasicEditor::UnitNameFlag(named.c_str());
  if (namedFlag != 0 && namedFlag != global.UnitFlag() && !used.empty()) {
    notice(FL_DOUBTFUL_SIZE, "the file's unit flag means " + used + ", which is used, but it names its unit " + named);
  }
  if (global.Scale() > 0 && global.Scale() != 1) {
    std::ostringstream scale;
    scale << global.Scale();
    notice(FL_DOUBTFUL_SIZE, "the file says that it is drawn to a scale of " + scale.str() + ", and it is read as drawn");
  }
  return used.empty() ? named : used;
}

} // namespace

void startFile() { findings.clear(); }

void notice(int32_t kind, const std::string &text, FlShape shape) { findings.push_back({kind, shape, texts.emplace_back(text).c_str()}); }

void noticeFault(const Handle(Interface_Check) &check, const std::string &name) {
  if (check->HasFailed()) notice(FL_FAULT, name + ": " + check->CFail(1));
  // The library only warns when it drops an IGES placement that stretches, or is rounded too coarsely to be a turn.
  for (int i = 1; i <= check->NbWarnings(); i++) {
    if (std::strstr(check->CWarning(i), "matrix is invalid")) notice(FL_FAULT, name + " has a placement that distorts it, which is not applied");
  }
}

std::string nameOf(const Handle(Standard_Transient) &entity) {
  std::string name;
  if (auto definition = Handle(StepBasic_ProductDefinition)::DownCast(entity)) {
    if (definition->Formation().IsNull() || definition->Formation()->OfProduct().IsNull()) return "";
    auto product = definition->Formation()->OfProduct();
    name = textOf(product->Name()).empty() ? textOf(product->Id()) : textOf(product->Name());
  } else if (auto figure = Handle(IGESBasic_SubfigureDef)::DownCast(entity)) {
    name = textOf(figure->Name());
  } else if (isKind(entity, "StepShape_SolidModel")) {
    name = textOf(Handle(StepRepr_RepresentationItem)::DownCast(entity)->Name());
  }
  return name == "NONE" ? "" : name;
}

FlFile finishFile(XSControl_Reader &reader, const TopoDS_Shape &shape, const std::string &unit) {
  if (auto process = reader.WS()->TransferReader()->TransientProcess()) {
    collectNames(process);
    Interface_CheckIterator checks = process->CheckList(Standard_False);
    for (checks.Start(); checks.More(); checks.Next()) {
      const auto &entity = checks.Value()->Entity();
      // The library looks for linked files in the working folder, and does not find them.
      if (isKind(entity, "StepBasic_Document")) continue;
      noticeFault(checks.Value(), reader.Model()->Contains(entity) ? textOf(reader.Model()->StringLabel(entity)) : "an entity");
    }
  }
  return {shape.IsNull() ? 0 : keep(shape), texts.emplace_back(unit).c_str(), arrayOf(findings)};
}

FlFile fl_read_iges(const char *path) {
  return guard([&] {
    startFile();
    auto *reader = &transferIGES(path, true);
    auto blanked = blankedShapes(reader->IGESModel());
    bool allBlanked = !blanked.empty() && !hasFaces(*reader);
    for (auto &entity : blanked) notice(allBlanked ? FL_SHOWN : FL_HIDDEN, textOf(reader->Model()->StringLabel(entity)));
    if (allBlanked) reader = &transferIGES(path, false);
    return finishFile(*reader, reader->OneShape(), unitOf(reader->IGESModel()->GlobalSection()));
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
    return FlFile{keep(shape), "", {}};
  });
}

FlShape fl_prepare(FlShape id, double scale) {
  return guard([&] {
    TopoDS_Shape shape = shapeOf(id);
    BRepTools::Clean(shape);
    gp_Trsf scaling;
    scaling.SetScale(gp_Pnt(), scale);
    return keep(scale == 1 ? shape : shape.Moved(scaling, Standard_False));
  });
}

void fl_link(FlShape component, FlShape content) {
  guard([&] {
    TopoDS_Shape empty = shapeOf(component), linked = shapeOf(content);
    // The linked file names the product again.
    auto name = shapeNames.find(linked.TShape().get());
    if (name != shapeNames.end() && shapeNames.count(empty.TShape().get())) shapeNames.erase(name);
    empty.Free(Standard_True);
    BRep_Builder().Add(empty, linked);
  });
}
