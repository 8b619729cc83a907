// What the C++ files share: the table of shapes, errors, progress and conversions.
#pragma once
#include "occt.h"

#include <BRepTools_History.hxx>
#include <Message_ProgressRange.hxx>
#include <Standard_ErrorHandler.hxx>
#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Pnt.hxx>
#include <gp_Vec.hxx>

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

extern std::string lastError;
// What the last boolean operation or removal made of the parts of its arguments.
extern Handle(BRepTools_History) lastHistory;
// The names that the file gave to its shapes, wherever they are placed.
extern std::map<const TopoDS_TShape *, std::string> shapeNames;

FlShape keep(const TopoDS_Shape &shape);
TopoDS_Shape shapeOf(FlShape id);
// Restarts fl_progress, which then follows the returned range.
Message_ProgressRange startProgress();

// Runs work, turning an exception or a signal into lastError and a zero result.
template <class Work> auto guard(Work work) -> decltype(work()) {
  lastError.clear();
  try {
    OCC_CATCH_SIGNALS
    return work();
  } catch (const Standard_Failure &failure) {
    lastError = std::string(failure.DynamicType()->Name()) + " " + failure.GetMessageString();
  } catch (const std::bad_alloc &) {
    lastError = "out of memory";
  } catch (const std::exception &failure) {
    lastError = failure.what();
  }
  return decltype(work())();
}

// Runs work whose failure the caller can do without, and says whether it ran to its end.
template <class Work> bool attempt(Work work) {
  try {
    OCC_CATCH_SIGNALS
    work();
    return true;
  } catch (const Standard_Failure &) {
    return false;
  }
}

inline void require(bool condition, const char *reason) {
  if (!condition) throw std::runtime_error(reason);
}

inline TopTools_IndexedMapOfShape subshapes(const TopoDS_Shape &shape, TopAbs_ShapeEnum type) {
  TopTools_IndexedMapOfShape map;
  TopExp::MapShapes(shape, type, map);
  return map;
}

inline TopTools_ListOfShape listOf(const FlShape *ids, size_t count) {
  TopTools_ListOfShape list;
  for (size_t i = 0; i < count; i++) list.Append(shapeOf(ids[i]));
  return list;
}

template <class XYZ> FlVec flat(const XYZ &v) { return {v.X(), v.Y(), v.Z()}; }
template <class Item> FlArray arrayOf(const std::vector<Item> &items) { return {items.data(), items.size()}; }
inline gp_Pnt pointOf(FlVec v) { return {v.x, v.y, v.z}; }
inline gp_Vec vectorOf(FlVec v) { return {v.x, v.y, v.z}; }
