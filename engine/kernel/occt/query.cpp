// Questions about a shape.
#include "session.hpp"

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>

FlArray fl_subshapes(FlShape shape, int type) {
  static std::vector<FlShape> found;
  return guard([&] {
    found.clear();
    auto map = subshapes(shapeOf(shape), TopAbs_ShapeEnum(type));
    for (int i = 1; i <= map.Extent(); i++) found.push_back(keep(map(i)));
    return arrayOf(found);
  });
}

FlShape fl_identity(FlShape shape) {
  static TopTools_IndexedMapOfShape known;
  return guard([&] { return known.Add(shapeOf(shape)); });
}

FlMass fl_mass(FlShape shape, int volume) {
  return guard([&] {
    GProp_GProps properties;
    const double precision = 1e-8;
    if (volume) {
      BRepGProp::VolumeProperties(shapeOf(shape), properties, precision);
    } else {
      BRepGProp::SurfaceProperties(shapeOf(shape), properties);
    }
    return FlMass{properties.Mass(), flat(properties.CentreOfMass())};
  });
}

int fl_valid(FlShape shape) {
  return guard([&] { return int(BRepCheck_Analyzer(shapeOf(shape)).IsValid()); });
}
