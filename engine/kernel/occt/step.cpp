// Reads STEP, and compares what the file declares with what was read.
#include "read.hpp"

#include <BRep_Builder.hxx>
#include <Interface_Check.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <STEPControl_Reader.hxx>
#include <StepBasic_ConversionBasedUnitAndLengthUnit.hxx>
#include <StepBasic_Document.hxx>
#include <StepBasic_MeasureWithUnit.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_SiUnitAndLengthUnit.hxx>
#include <StepGeom_CartesianTransformationOperator3d.hxx>
#include <StepGeom_Direction.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepShape_ConnectedFaceSet.hxx>
#include <StepShape_Face.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <StepVisual_ContextDependentOverRidingStyledItem.hxx>
#include <StepVisual_Invisibility.hxx>
#include <StepVisual_PresentationStyleByContext.hxx>
#include <TColStd_HArray1OfReal.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopLoc_Datum3D.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <gp_Ax3.hxx>

#include <algorithm>
#include <set>
#include <sstream>

namespace {

using Entity = Handle(Standard_Transient);

bool isBody(const Entity &entity) { return isKind(entity, "StepShape_SolidModel") || isKind(entity, "StepShape_ShellBasedSurfaceModel"); }

bool hasFaces(const TopoDS_Shape &shape) { return !shape.IsNull() && TopExp_Explorer(shape, TopAbs_FACE).More(); }

bool isEmptyCompound(const TopoDS_Shape &shape) { return !shape.IsNull() && shape.ShapeType() == TopAbs_COMPOUND && shape.NbChildren() == 0; }

TopoDS_Shape unplaced(const TopoDS_Shape &shape) { return shape.Located(TopLoc_Location()).Oriented(TopAbs_FORWARD); }

// Returns the unit in which another is defined, if any.
Handle(StepBasic_NamedUnit) baseOf(const Entity &unit) {
  auto converted = Handle(StepBasic_ConversionBasedUnit)::DownCast(unit);
  if (converted.IsNull() || converted->ConversionFactor().IsNull()) return nullptr;
  return converted->ConversionFactor()->UnitComponent().NamedUnit();
}

// The library knows a unit only if it is defined in an SI unit, and a foot may be defined in inches.
void defineInSI(const Handle(StepBasic_ConversionBasedUnit) &unit) {
  const int longestChain = 8; // Only a loop is longer.
  for (int step = 0; step < longestChain && !baseOf(baseOf(unit)).IsNull(); step++) {
    auto own = unit->ConversionFactor(), next = Handle(StepBasic_ConversionBasedUnit)::DownCast(baseOf(unit))->ConversionFactor();
    own->SetValueComponent(own->ValueComponent() * next->ValueComponent());
    own->SetUnitComponent(next->UnitComponent());
  }
}

Handle(StepGeom_Direction) directionOf(const gp_XYZ &v) {
  Handle(TColStd_HArray1OfReal) numbers = new TColStd_HArray1OfReal(1, 3);
  for (int i = 1; i <= 3; i++) numbers->SetValue(i, v.Coord(i));
  Handle(StepGeom_Direction) direction = new StepGeom_Direction;
  direction->Init(new TCollection_HAsciiString, numbers);
  return direction;
}

gp_XYZ axisOf(const Handle(StepGeom_Direction) &axis, const gp_XYZ &otherwise) {
  if (axis.IsNull() || axis->NbDirectionRatios() != 3) return otherwise;
  return {axis->DirectionRatiosValue(1), axis->DirectionRatiosValue(2), axis->DirectionRatiosValue(3)};
}

// The library drops the mirroring and the scale of a placement. So each such placement is given a turn
// of its own about the z axis, by which it is found in the shape afterwards, and put right.
class Mirrors {
public:
  // The axes' defaults are those of base_axis in ISO 10303-42. A mirror is a turn with a negative scale.
  void mark(const Handle(StepGeom_CartesianTransformationOperator3d) &placement) {
    gp_XYZ z = axisOf(placement->Axis3(), {0, 0, 1});
    gp_XYZ x = axisOf(placement->Axis1(), z.Y() == 0 && z.Z() == 0 ? gp_XYZ(0, 1, 0) : gp_XYZ(1, 0, 0));
    double hand = axisOf(placement->Axis2(), z ^ x) * (z ^ x) < 0 ? -1 : 1;
    double scale = hand * (placement->HasScale() ? placement->Scale() : 1);
    if (scale == 1) return;
    gp_Trsf motion;
    motion.SetDisplacement(gp_Ax3(), gp_Ax3(gp_Pnt(), z * hand, x * hand));
    motion.SetScaleFactor(scale);
    double angle = 1 + 1e-6 * double(marks.size());
    marks.push_back({{std::cos(angle), std::sin(angle), 0}, motion});
    placement->Init(placement->Name(), true, directionOf(marks.back().x), false, nullptr, placement->LocalOrigin(), false, 1, true, directionOf({0, 0, 1}));
  }

  TopoDS_Shape restored(TopoDS_Shape shape) {
    if (marks.empty() || shape.IsNull()) return shape;
    if (shape.ShapeType() == TopAbs_COMPOUND && done.insert(shape.TShape().get()).second) {
      TopoDS_Shape compound = unplaced(shape);
      std::vector<TopoDS_Shape> members;
      for (TopoDS_Iterator member(compound); member.More(); member.Next()) members.push_back(member.Value());
      compound.Free(Standard_True);
      for (auto &member : members) BRep_Builder().Remove(compound, member);
      for (auto &member : members) BRep_Builder().Add(compound, restored(member));
    }
    TopLoc_Location location;
    for (TopLoc_Location step = shape.Location(); !step.IsIdentity(); step = step.NextLocation()) {
      location = restored(step.FirstDatum()).Powered(step.FirstPower()) * location;
    }
    return shape.Located(location, Standard_False);
  }

private:
  struct Mark {
    gp_XYZ x;
    gp_Trsf motion;
  };
  std::vector<Mark> marks;
  std::set<const TopoDS_TShape *> done;

  // The library inverts a placement that the file states from the assembly to its component.
  TopLoc_Location restored(const Handle(TopLoc_Datum3D) &datum) const {
    for (bool inverted : {false, true}) {
      gp_Trsf given = inverted ? datum->Transformation().Inverted() : datum->Transformation();
      for (Mark mark : marks) {
        if (!given.VectorialPart().Column(1).IsEqual(mark.x, 1e-12)) continue;
        mark.motion.SetTranslationPart(given.TranslationPart());
        return inverted ? mark.motion.Inverted() : mark.motion;
      }
    }
    return datum;
  }
};

class StepFile {
public:
  STEPControl_Reader reader;

  explicit StepFile(const std::string &text) {
    std::istringstream stream(text);
    require(reader.ReadStream("part", stream) == IFSelect_RetDone, "its STEP syntax is damaged");
    model = reader.Model();
  }

  FlFile read() {
    noticeDamage();
    mendUnits();
    Mirrors mirrors;
    for (auto &placement : all<StepGeom_CartesianTransformationOperator3d>()) {
      if (!attempt([&] { mirrors.mark(placement); })) notice(FL_FAULT, label(placement) + " is no placement");
    }
    reader.TransferRoots(startProgress());
    bool linked = noticeLinks();
    if (!linked) transferLooseShapes();
    noticeLosses();
    TopoDS_Shape shape = linked ? allRoots() : reader.OneShape();
    hideInvisible(shape, linked);
    TColStd_SequenceOfAsciiString lengths, angles, solidAngles;
    attempt([&] { reader.FileUnits(lengths, angles, solidAngles); });
    return finishFile(reader, mirrors.restored(shape), lengths.IsEmpty() ? "" : lengths.First().ToCString());
  }

private:
  Handle(Interface_InterfaceModel) model;
  std::set<const Standard_Transient *> linkedProducts;
  // Shapes that are invisible wherever they are placed, and single instances that are.
  std::map<const TopoDS_TShape *, std::string> invisible;
  TopTools_MapOfShape invisibleInstances;

  template <class Kind> std::vector<Handle(Kind)> all() const {
    std::vector<Handle(Kind)> found;
    for (int i = 1; i <= model->NbEntities(); i++) {
      if (model->Value(i)->IsKind(STANDARD_TYPE(Kind))) found.push_back(Handle(Kind)::DownCast(model->Value(i)));
    }
    return found;
  }

  std::vector<Entity> listed(Interface_EntityIterator entities) const {
    std::vector<Entity> list;
    for (entities.Start(); entities.More(); entities.Next()) list.push_back(entities.Value());
    return list;
  }
  std::vector<Entity> usedBy(const Entity &entity) const { return listed(reader.WS()->Graph().Shareds(entity)); }
  std::vector<Entity> usersOf(const Entity &entity) const { return listed(reader.WS()->Graph().Sharings(entity)); }

  TopoDS_Shape shapeFor(const Entity &entity) const {
    auto process = reader.WS()->TransferReader()->TransientProcess();
    return process.IsNull() || entity.IsNull() ? TopoDS_Shape() : TransferBRep::ShapeResult(process, entity);
  }

  std::string label(const Entity &entity) const { return nameOf(entity).empty() ? textOf(model->StringLabel(entity)) : nameOf(entity); }

  // The parser passes over what it cannot read, and leaves a reference to it empty.
  void noticeDamage() {
    for (int i = 1; i <= model->GlobalCheck()->NbFails(); i++) notice(FL_MALFORMED, model->GlobalCheck()->CFail(i));
    for (int i = 1; i <= model->NbEntities() && !model->GlobalCheck()->HasFailed(); i++) {
      const Entity &entity = model->Value(i);
      if (!model->IsReportEntity(i)) continue;
      if (isKind(entity, "StepShape_TopologicalRepresentationItem") || std::string(entity->DynamicType()->Name()).rfind("StepGeom_", 0) == 0) {
        noticeFault(model->Check(i, Standard_True), label(entity));
      }
    }
  }

  bool statesLength(const Entity &context) const {
    if (context.IsNull() || !model->Contains(context)) return false;
    auto units = usedBy(context);
    return std::any_of(units.begin(), units.end(), [](auto &unit) {
      if (unit->IsKind(STANDARD_TYPE(StepBasic_ConversionBasedUnitAndLengthUnit))) return isKind(baseOf(unit), "StepBasic_SiUnit");
      return bool(unit->IsKind(STANDARD_TYPE(StepBasic_SiUnitAndLengthUnit)));
    });
  }

  // A body with no unit of length would be read in millimetres. It gets the file's first.
  void mendUnits() {
    for (auto &unit : all<StepBasic_ConversionBasedUnit>()) defineInSI(unit);
    for (auto &representation : all<StepShape_ShapeRepresentation>()) {
      auto items = usedBy(representation);
      auto body = std::find_if(items.begin(), items.end(), isBody);
      if (body == items.end() || statesLength(representation->ContextOfItems())) continue;
      notice(FL_NO_UNIT, label(*body));
      auto contexts = all<StepRepr_RepresentationContext>();
      auto stated = std::find_if(contexts.begin(), contexts.end(), [&](auto &context) { return statesLength(context); });
      if (stated != contexts.end()) representation->SetContextOfItems(*stated);
    }
  }

  // A document is a link only where its product has no shape here; otherwise it is a drawing or the like.
  bool noticeLinks() {
    if (all<StepBasic_Document>().empty()) return false;
    STEPConstruct_ExternRefs links(reader.WS());
    attempt([&] { links.LoadExternRefs(); });
    for (int i = 1; i <= links.NbExternRefs(); i++) {
      const char *name = nullptr;
      attempt([&] { name = links.FileName(i); });
      TopoDS_Shape component = shapeFor(links.ProdDef(i));
      if (!name || !*name || !isEmptyCompound(component)) continue;
      notice(FL_LINK, name, keep(component));
      linkedProducts.insert(links.ProdDef(i).get());
    }
    return !linkedProducts.empty();
  }

  // The reader's own result lacks the roots that stay empty until their links are followed.
  TopoDS_Shape allRoots() {
    TopoDS_Compound roots;
    BRep_Builder().MakeCompound(roots);
    for (int i = 1, count = reader.NbRootsForTransfer(); i <= count; i++) {
      if (auto root = shapeFor(reader.RootForTransfer(i)); !root.IsNull()) BRep_Builder().Add(roots, root);
    }
    return roots;
  }

  // A file with no product structure has no roots, though it may hold solids or shells.
  void transferLooseShapes() {
    for (const char *kind : {"StepShape_ManifoldSolidBrep", "StepShape_ShellBasedSurfaceModel", "StepShape_FaceSurface"}) {
      if (hasFaces(reader.OneShape())) return;
      for (int i = 1; i <= model->NbEntities(); i++) {
        if (isKind(model->Value(i), kind)) reader.TransferEntity(model->Value(i));
      }
    }
  }

  bool isConstruction(const Entity &body) const {
    auto users = usersOf(body);
    return std::any_of(users.begin(), users.end(), [](auto &user) { return isKind(user, "StepRepr_ConstructiveGeometryRepresentation"); });
  }

  void noticeLosses() {
    for (auto &item : all<StepGeom_GeometricRepresentationItem>()) {
      if (isBody(item) && !hasFaces(shapeFor(item)) && !isConstruction(item)) notice(FL_LOST_BODY, label(item));
    }
    for (auto &shell : all<StepShape_ConnectedFaceSet>()) {
      if (shapeFor(shell).IsNull() || shell->CfsFaces().IsNull()) continue;
      for (auto &face : shell->CfsFaces()->Array1()) {
        if (!face.IsNull() && shapeFor(face).IsNull()) notice(FL_LOST_FACE, label(face));
      }
    }
    for (auto &usage : all<StepRepr_NextAssemblyUsageOccurrence>()) {
      auto product = usage->RelatedProductDefinition();
      if (product.IsNull() || !(shapeFor(usage).IsNull() || (isEmptyCompound(shapeFor(usage)) && !linkedProducts.count(product.get())))) continue;
      notice(FL_LOST_COMPONENT, label(product));
    }
  }

  // Finds the instance that a style's context stands for: a definition of the context leads through a product's shape to it.
  Entity usageOf(const Entity &context) const {
    for (auto &definition : usersOf(context)) {
      for (auto &shape : usedBy(definition)) {
        if (!isKind(shape, "StepRepr_ProductDefinitionShape")) continue;
        for (auto &usage : usedBy(shape)) {
          if (isKind(usage, "StepRepr_NextAssemblyUsageOccurrence")) return usage;
        }
      }
    }
    return context;
  }

  void markInstance(const Entity &context) {
    Entity usage = usageOf(context);
    if (!shapeFor(usage).IsNull()) invisibleInstances.Add(shapeFor(usage));
  }

  // Follows a style or a layer to the shapes that it is for.
  void markInvisible(const Entity &entity, int depth = 0) {
    const int deepest = 3; // A layer holds a style, which is for an item.
    if (auto style = Handle(StepVisual_ContextDependentOverRidingStyledItem)::DownCast(entity)) {
      // A longer context picks one instance of a repeated subassembly, whose shapes all its instances share here.
      if (style->NbStyleContext() == 1) return markInstance(style->StyleContextValue(1).Value());
      if (hasFaces(shapeFor(style->Item()))) notice(FL_SHOWN, label(style->Item()));
    } else if (auto styled = Handle(StepVisual_StyledItem)::DownCast(entity)) {
      for (auto &used : usedBy(styled)) {
        if (auto byContext = Handle(StepVisual_PresentationStyleByContext)::DownCast(used)) {
          Entity context = byContext->StyleContext().Value();
          if (!context.IsNull() && usageOf(context) != context) return markInstance(context);
        }
      }
      if (depth < deepest && !styled->Item().IsNull()) markInvisible(styled->Item(), depth + 1);
    } else if (isKind(entity, "StepVisual_PresentationLayerAssignment")) {
      for (auto &item : usedBy(entity)) markInvisible(item, depth + 1);
    } else if (isKind(entity, "StepRepr_MappedItem")) {
      markInstance(entity);
    } else if (hasFaces(shapeFor(entity))) {
      invisible[shapeFor(entity).TShape().get()] = label(entity);
    }
  }

  bool isInvisible(const TopoDS_Shape &shape) const { return invisible.count(shape.TShape().get()) || invisibleInstances.Contains(shape); }

  // Lists the invisible members of each compound, and says whether any face is left. A body is never opened by hiding a face.
  bool findInvisible(const TopoDS_Shape &shape, std::map<const TopoDS_TShape *, bool> &known, std::vector<std::pair<TopoDS_Shape, TopoDS_Shape>> &members) {
    if (shape.ShapeType() != TopAbs_COMPOUND) return hasFaces(shape);
    auto [entry, isNew] = known.insert({shape.TShape().get(), false});
    for (TopoDS_Iterator child(shape, false, false); isNew && child.More(); child.Next()) {
      if (!isInvisible(child.Value())) {
        entry->second |= findInvisible(child.Value(), known, members);
      } else {
        members.push_back({unplaced(shape), child.Value()});
      }
    }
    return entry->second;
  }

  void hideInvisible(const TopoDS_Shape &shape, bool linked) {
    for (auto &invisibility : all<StepVisual_Invisibility>()) {
      for (auto &item : usedBy(invisibility)) attempt([&] { markInvisible(item); });
    }
    if (shape.IsNull() || (invisible.empty() && invisibleInstances.IsEmpty())) return;
    auto named = [&](const TopoDS_Shape &member) { return invisible.count(member.TShape().get()) ? invisible[member.TShape().get()] : "an instance"; };
    if (isInvisible(shape)) return notice(FL_SHOWN, named(shape));
    std::map<const TopoDS_TShape *, bool> known;
    std::vector<std::pair<TopoDS_Shape, TopoDS_Shape>> members;
    bool someLeft = findInvisible(shape, known, members) || linked;
    for (auto &[compound, member] : members) {
      notice(someLeft ? FL_HIDDEN : FL_SHOWN, named(member));
      compound.Free(Standard_True);
      if (someLeft) BRep_Builder().Remove(compound, member);
    }
  }
};

} // namespace

FlFile fl_read_step(const char *data, size_t size, int stock) {
  return guard([&] {
    startFile();
    // The file is never freed: that takes long, and the process soon ends.
    auto &file = *new StepFile(std::string(data, size));
    if (stock) {
      file.reader.TransferRoots(startProgress());
      return FlFile{keep(file.reader.OneShape()), "", {}};
    }
    hastenHealing();
    return file.read();
  });
}
