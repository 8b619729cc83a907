// The first half of every boolean operation: finding where its arguments meet.
#pragma once
#include "session.hpp"

#include <BOPAlgo_PaveFiller.hxx>

#include <functional>

// The library tries every pair of shapes whose boxes overlap, and a try on a spline or a torus is slow. This spares the pairs that are plainly apart.
class Intersector : public BOPAlgo_PaveFiller {
public:
  using Pairs = std::function<bool(const TopoDS_Shape &, const TopoDS_Shape &)>;

  // Intersects shapes, which stay as they are. What lies within fuzz counts as touching. The spared pairs of their parts are not tried either.
  Intersector(const TopTools_ListOfShape &shapes, double fuzz, const Message_ProgressRange &progress, Pairs spared = nullptr);

protected:
  void Init(const Message_ProgressRange &progress) override;

private:
  Pairs spared;
};
