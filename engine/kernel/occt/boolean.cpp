// Boolean operations and defeaturing. None of them changes its arguments.
#include "faces.hpp"
#include "intersector.hpp"

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepAlgoAPI_Defeaturing.hxx>
#include <BRepAlgoAPI_Splitter.hxx>
#include <Message_ProgressScope.hxx>

namespace {

template <class Operation> FlShape finish(Operation &operation, const Message_ProgressRange &progress) {
  operation.SetRunParallel(Standard_True);
  operation.Build(progress);
  require(operation.IsDone() && !operation.HasErrors(), "the kernel could not intersect the shapes");
  lastHistory = operation.History();
  return keep(operation.Shape());
}

} // namespace

// The operations are numbered as Operation is in the Go package.
FlShape fl_boolean(int operation, FlShape object, const FlShape *tools, size_t count, double fuzz) {
  return guard([&] {
    Message_ProgressScope halves(startProgress(), nullptr, 2);
    TopTools_ListOfShape all = listOf(tools, count);
    all.Prepend(shapeOf(object));
    Intersector meetings(all, fuzz, halves.Next());
    auto build = [&](auto &maker) {
      maker.SetArguments(listOf(&object, 1));
      maker.SetTools(listOf(tools, count));
      // This check is slow on large solids, and no solid here is inside out.
      maker.SetCheckInverted(Standard_False);
      return finish(maker, halves.Next());
    };
    if (operation == 3) {
      BRepAlgoAPI_Splitter splitter(meetings);
      return build(splitter);
    }
    BRepAlgoAPI_BooleanOperation boolean(meetings);
    boolean.SetOperation(operation == 0 ? BOPAlgo_FUSE : operation == 1 ? BOPAlgo_CUT : BOPAlgo_COMMON);
    return build(boolean);
  });
}

FlShape fl_defeature(FlShape solid, const FlShape *faces, size_t count) {
  return guard([&] {
    // The library intersects all the neighbours with each other, which takes minutes where they are many and some are splines.
    const size_t mostBesideSplines = 24;
    require(count <= mostBesideSplines || !besideSpline(shapeOf(solid), listOf(faces, count)), "too many faces lie beside splines");
    BRepAlgoAPI_Defeaturing defeaturing;
    defeaturing.SetShape(shapeOf(solid));
    defeaturing.AddFacesToRemove(listOf(faces, count));
    return finish(defeaturing, startProgress());
  });
}

FlArray fl_images(FlShape id) {
  static std::vector<FlShape> images;
  return guard([&] {
    require(!lastHistory.IsNull(), "no operation has run");
    images.clear();
    for (auto &image : lastHistory->Modified(shapeOf(id))) images.push_back(keep(image));
    if (images.empty() && !lastHistory->IsRemoved(shapeOf(id))) images.push_back(id);
    return arrayOf(images);
  });
}
