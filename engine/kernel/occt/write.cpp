// Writes STEP, IGES and BREP to memory.
#include "session.hpp"

#include <APIHeaderSection_MakeHeader.hxx>
#include <BRepTools.hxx>
#include <BinTools.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <Interface_Static.hxx>
#include <Quantity_Color.hxx>
#include <STEPConstruct.hxx>
#include <STEPConstruct_Styles.hxx>
#include <STEPControl_Writer.hxx>
#include <Standard_Version.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepRepr_PropertyDefinition.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_MechanicalDesignGeometricPresentationRepresentation.hxx>
#include <StepVisual_PresentationStyleAssignment.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TransferBRep.hxx>
#include <TransferBRep_ShapeMapper.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XSControl_WorkSession.hxx>

#include <sstream>

namespace {

FlArray written(const std::ostringstream &stream) {
  static std::string text;
  text = stream.str();
  return {text.data(), text.size()};
}

// Names and colours the entities of transferred shapes. The document framework
// would do this too, but it brings in the library's whole viewer, which slows every start.
class Labeller {
public:
  explicit Labeller(const Handle(XSControl_WorkSession) &session) : styles(session) {}

  void add(const FlLabel &label, const Handle(TCollection_HAsciiString) &name) {
    TopoDS_Shape shape = shapeOf(label.shape);
    TopoDS_Shape bare = shape.Located(TopLoc_Location());
    for (const auto &candidate : {shape, bare}) {
      if (nameProduct(candidate, name)) {
        flush();
        context = styles.FindContext(candidate);
        break;
      }
    }
    TopLoc_Location location;
    auto item = STEPConstruct::FindEntity(styles.FinderProcess(), shape, location);
    if (item.IsNull() || shape.ShapeType() == TopAbs_COMPOUND) return;
    item->SetName(name);
    if (!label.coloured) return;
    auto colour = STEPConstruct_Styles::EncodeColor(Quantity_Color(label.red, label.green, label.blue, Quantity_TOC_sRGB));
    styles.AddStyle(item, styles.MakeColorPSA(item, colour, nullptr, nullptr, 0), nullptr);
  }

  void flush() {
    Handle(StepVisual_MechanicalDesignGeometricPresentationRepresentation) presentation;
    if (context.IsNull() || styles.NbStyles() == 0) return;
#if OCC_VERSION_HEX >= 0x070800
    auto model = Handle(StepData_StepModel)::DownCast(styles.Model());
    styles.CreateMDGPR(context, presentation, model);
#else
    styles.CreateMDGPR(context, presentation);
#endif
    styles.Model()->AddWithRefs(presentation);
    styles.ClearStyles();
  }

private:
  STEPConstruct_Styles styles;
  Handle(StepRepr_RepresentationContext) context;

  bool nameProduct(const TopoDS_Shape &shape, const Handle(TCollection_HAsciiString) &name) {
    Handle(StepShape_ShapeDefinitionRepresentation) definition;
    auto process = styles.FinderProcess();
    if (!process->FindTypedTransient(TransferBRep::ShapeMapper(process, shape), STANDARD_TYPE(StepShape_ShapeDefinitionRepresentation), definition)) {
      return false;
    }
    auto product = definition->Definition().PropertyDefinition()->Definition().ProductDefinition()->Formation()->OfProduct();
    product->SetId(name);
    product->SetName(name);
    return true;
  }
};

} // namespace

FlArray fl_write_step(FlShape shape, const FlLabel *labels, size_t count, const char *names, const char *unit, int compact) {
  return guard([&] {
    STEPControl_Writer writer;
    Interface_Static::SetCVal("write.step.unit", unit);
    Interface_Static::SetIVal("write.step.assembly", 1);
    Interface_Static::SetIVal("write.surfacecurve.mode", !compact);
    writer.Model(Standard_True);
    require(writer.Transfer(shapeOf(shape), STEPControl_AsIs, Standard_True, startProgress()) == IFSelect_RetDone, "the shape has no STEP form");
    Labeller labeller(writer.WS());
    for (size_t i = 0; i < count; i++) labeller.add(labels[i], new TCollection_HAsciiString(names + labels[i].name));
    labeller.flush();
    APIHeaderSection_MakeHeader header(writer.Model());
    header.SetOriginatingSystem(new TCollection_HAsciiString("FeatureLens"));
    header.SetAuthorValue(1, new TCollection_HAsciiString(""));
    header.SetOrganizationValue(1, new TCollection_HAsciiString(""));
    StepData_StepWriter text(writer.Model());
    text.SendModel(Handle(StepData_Protocol)::DownCast(writer.WS()->Protocol()));
    std::ostringstream stream;
    require(text.Print(stream), "the STEP text cannot be made");
    return written(stream);
  });
}

FlArray fl_write_iges(FlShape shape, const char *unit) {
  return guard([&] {
    IGESControl_Controller::Init();
    IGESControl_Writer writer(unit, 0);
    std::ostringstream stream;
    require(writer.AddShape(shapeOf(shape)) && writer.Write(stream), "the shape has no IGES form");
    return written(stream);
  });
}

FlArray fl_write_brep(FlShape shape, int binary) {
  return guard([&] {
    std::ostringstream stream;
    // Every program that reads BREP knows the first version.
    if (binary) {
      BinTools::Write(shapeOf(shape), stream, Standard_False, Standard_False, BinTools_FormatVersion_VERSION_1);
    } else {
      stream << "DBRep_DrawableShape\n";
      BRepTools::Write(shapeOf(shape), stream, Standard_False, Standard_False, TopTools_FormatVersion_VERSION_1);
    }
    return written(stream);
  });
}
