// Package cli is the command line. Results go to standard output, progress and warnings to standard error.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"reflect"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"
)

// The exit codes.
const (
	exitSuccess = 0
	exitBadFile = 1
	exitBadCall = 2
)

// Version is the release's number.
const Version = "0.1.0"

const description = `Recognises the blends, loops, holes, pockets, bosses and ribs of a CAD part, and shows why.

Reads STEP, IGES, BREP, STL, OBJ, PLY, OFF, 3MF and glTF, and its own .flens projects. With no command, it opens the window.
Exits with 0 on success, 1 on a bad file and 2 on a bad call.`

type commands struct {
	Window   windowCommand   `cmd:"" default:"withargs" help:"Open the window (the default)."`
	Analyze  analyzeCommand  `cmd:"" help:"List the features of parts, or of all the parts in folders."`
	Explain  explainCommand  `cmd:"" help:"Say why a face was or was not recognised."`
	Check    checkCommand    `cmd:"" help:"Check mouldings for undercuts, missing draft, sink marks and the like."`
	Export   exportCommand   `cmd:"" help:"Write split solids, a mesh, a simplified part or a report."`
	Snapshot snapshotCommand `cmd:"" help:"Save a picture of a part with its layers. Needs a display."`
	Lesson   lessonCommand   `cmd:"" help:"Save a lesson on one method as numbered pictures for slides. Needs a display."`

	Version kong.VersionFlag `help:"Print the version."`
}

// Console is what a command talks to.
type Console struct {
	Stdout, Stderr io.Writer
	// OpenWindow shows a part or a project, or a sample for the empty path, and returns when the window is closed.
	OpenWindow func(path string) error
}

// badCall marks an error in the arguments rather than in a file.
type badCall struct{ error }

// rawText keeps an argument's bytes. The parser's own way would spoil a file's name that is not UTF-8.
var rawText = kong.KindMapper(reflect.String, kong.MapperFunc(func(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("text")
	target.SetString(token.String())
	return err
}))

// Main runs the process's own command line and exits.
func Main(openWindow func(path string) error) {
	os.Exit(Run(context.Background(), os.Args[1:], &Console{os.Stdout, os.Stderr, openWindow}))
}

// Run carries out a command line and returns its exit code.
func Run(ctx context.Context, args []string, console *Console) int {
	answered := false
	parser := kong.Must(withParameters(&commands{}),
		kong.Name("featurelens"), kong.Description(description), kong.Vars{"version": versionText(), "output": outputHelp}, pictureHelp, mouldHelp,
		kong.Writers(console.Stdout, console.Stderr), kong.Exit(func(int) { answered = true }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}), kong.WithHyphenPrefixedParameters(true), decimalCommas, rawText)
	if len(args) > 0 && args[0] == "help" {
		args = slices.Concat(args[1:], []string{"--help"})
	}
	if len(args) > 0 && args[0] == "analyse" {
		args = slices.Concat([]string{"analyze"}, args[1:])
	}
	call, err := parser.Parse(args)
	if answered {
		return exitSuccess
	}
	if err != nil {
		return console.fail(badCall{blameCommand(err, args)})
	}
	// The window asks about unsaved work itself; the other commands stop at a signal and tidy up.
	if call.Selected().Name != "window" {
		var stop context.CancelFunc
		ctx, stop = signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
		defer stop()
		// A second signal ends the program at once.
		context.AfterFunc(ctx, stop)
	}
	call.BindTo(ctx, (*context.Context)(nil))
	if err := call.Run(console); err != nil {
		return console.fail(err)
	}
	return exitSuccess
}

// blameCommand rewords the complaint about a second file for the window, when the first is more likely a mistyped command.
func blameCommand(err error, args []string) error {
	refusal, ok := errors.AsType[*kong.ParseError](err)
	if !ok || refusal.Context == nil || refusal.Context.Selected() == nil || refusal.Context.Selected().Name != "window" || len(args) < 2 {
		return err
	}
	if _, missing := os.Stat(args[0]); missing == nil || args[0] == "window" || strings.HasPrefix(args[0], "-") {
		return err
	}
	return fmt.Errorf("%q is neither a command nor a file", args[0])
}

func (c *Console) fail(err error) int {
	if errors.Is(err, context.Canceled) {
		err = errors.New("cancelled")
	}
	c.say("featurelens: %v", err)
	if errors.As(err, &badCall{}) {
		c.say(`Run "featurelens --help" for the commands and their flags.`)
		return exitBadCall
	}
	return exitBadFile
}

// say writes a line to standard error, where a failure has nowhere to be reported.
func (c *Console) say(format string, args ...any) {
	_, _ = fmt.Fprintln(c.Stderr, printable(fmt.Sprintf(format, args...)))
}

func versionText() string {
	text := "featurelens " + Version
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return text
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			text += fmt.Sprintf(", commit %.10s", setting.Value)
		}
	}
	return text + ", built with " + info.GoVersion
}

type windowCommand struct {
	File string `arg:"" optional:"" help:"A part or a .flens project. Without one, a sample is shown."`
}

func (w *windowCommand) Run(console *Console) error { return console.OpenWindow(w.File) }
