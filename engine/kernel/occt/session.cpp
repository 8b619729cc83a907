// The state of the worker process.
#include "session.hpp"

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_ProgressIndicator.hxx>
#include <OSD.hxx>
#include <Standard_Version.hxx>

#include <atomic>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <fcntl.h>
#include <unistd.h>

std::string lastError;
Handle(BRepTools_History) lastHistory;
std::map<const TopoDS_TShape *, std::string> shapeNames;

namespace {

std::vector<TopoDS_Shape> shapes(1);
std::atomic<double> progress;
FILE *replies;
std::atomic<double> deadline = INFINITY;

double processorSeconds() { return double(std::clock()) / CLOCKS_PER_SEC; }

class Indicator : public Message_ProgressIndicator {
  void Show(const Message_ProgressScope &, const Standard_Boolean) override { progress = GetPosition(); }
  Standard_Boolean UserBreak() override { return deadline != INFINITY && processorSeconds() > deadline; }
};

} // namespace

FlShape keep(const TopoDS_Shape &shape) {
  require(!shape.IsNull(), "the result is empty");
  shapes.push_back(shape);
  return FlShape(shapes.size() - 1);
}

TopoDS_Shape shapeOf(FlShape id) {
  require(id > 0 && size_t(id) < shapes.size(), "no such shape");
  return shapes[id];
}

Message_ProgressRange startProgress() {
  static Handle(Indicator) indicator = new Indicator;
  progress = 0;
  return indicator->Start();
}

void fl_start(void) {
  // The library prints on standard output, so replies get a descriptor of their own.
  replies = fdopen(dup(1), "wb");
#ifdef _WIN32
  setmode(fileno(replies), O_BINARY);
#endif
  dup2(2, 1);
  Message::DefaultMessenger()->ChangePrinters().Clear();
  // The readers skip an entity that faults, but only if faults arrive as exceptions.
  OSD::SetSignal(Standard_False);
}

const char *fl_version(void) { return OCC_VERSION_COMPLETE; }
const char *fl_error(void) { return lastError.c_str(); }
double fl_progress(void) { return progress; }

void fl_deadline(double seconds) { deadline = seconds > 0 ? processorSeconds() + seconds : INFINITY; }
double fl_overtime(void) { return processorSeconds() - deadline; }

int fl_reply(const void *data, size_t size) { return fwrite(data, 1, size, replies) == size && fflush(replies) == 0; }
