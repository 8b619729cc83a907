// Boolean operations and defeaturing. None of them changes its arguments.
#include "session.hpp"

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepAlgoAPI_Defeaturing.hxx>
#include <BRepAlgoAPI_Splitter.hxx>
#include <BRepTools_History.hxx>

namespace {

Handle(BRepTools_History) history;

template <class Operation> FlShape finish(Operation &operation) {
  operation.SetRunParallel(Standard_True);
  operation.Build(startProgress());
  require(operation.IsDone() && !operation.HasErrors(), "the kernel could not intersect the shapes");
  history = operation.History();
  return keep(operation.Shape());
}

template <class Operation> FlShape intersect(Operation &operation, FlShape object, const TopTools_ListOfShape &tools, double fuzz) {
  operation.SetArguments(listOf(&object, 1));
  operation.SetTools(tools);
  operation.SetFuzzyValue(fuzz);
  operation.SetNonDestructive(Standard_True);
  // This check is slow on large solids, and no solid here is inside out.
  operation.SetCheckInverted(Standard_False);
  return finish(operation);
}

} // namespace

// The operations are numbered as Operation is in the Go package.
FlShape fl_boolean(int operation, FlShape object, const FlShape *tools, size_t count, double fuzz) {
  return guard([&] {
    if (operation == 3) {
      BRepAlgoAPI_Splitter splitter;
      return intersect(splitter, object, listOf(tools, count), fuzz);
    }
    BRepAlgoAPI_BooleanOperation boolean;
    boolean.SetOperation(operation == 0 ? BOPAlgo_FUSE : operation == 1 ? BOPAlgo_CUT : BOPAlgo_COMMON);
    return intersect(boolean, object, listOf(tools, count), fuzz);
  });
}

FlShape fl_defeature(FlShape solid, const FlShape *faces, size_t count) {
  return guard([&] {
    BRepAlgoAPI_Defeaturing defeaturing;
    defeaturing.SetShape(shapeOf(solid));
    defeaturing.AddFacesToRemove(listOf(faces, count));
    return finish(defeaturing);
  });
}

FlArray fl_images(FlShape id) {
  static std::vector<FlShape> images;
  return guard([&] {
    require(!history.IsNull(), "no operation has run");
    images.clear();
    for (auto &image : history->Modified(shapeOf(id))) images.push_back(keep(image));
    if (images.empty() && !history->IsRemoved(shapeOf(id))) images.push_back(id);
    return arrayOf(images);
  });
}
