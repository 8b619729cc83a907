// What the readers share.
#pragma once
#include "session.hpp"

#include <Interface_Check.hxx>
#include <TCollection_HAsciiString.hxx>
#include <XSControl_Reader.hxx>

// Forgets the last file's findings.
void startFile();
// Records something that was noticed in the file, of one of the kinds in occt.h.
void notice(int32_t kind, const std::string &text, FlShape shape = 0);
// Notices the first failure in a check, under the name of what was checked.
void noticeFault(const Handle(Interface_Check) &check, const std::string &name);
// Names the shapes that a reader has made, and notices its failures.
FlFile finishFile(XSControl_Reader &reader, const TopoDS_Shape &shape, const std::string &unit);
// heal.cpp
void hastenHealing();

inline std::string textOf(const Handle(TCollection_HAsciiString) &text) { return text.IsNull() ? "" : text->ToCString(); }
inline bool isKind(const Handle(Standard_Transient) &entity, const char *kind) { return !entity.IsNull() && entity->IsKind(kind); }
// Returns the name that a file gives to a product, a figure or a solid, if any.
std::string nameOf(const Handle(Standard_Transient) &entity);
