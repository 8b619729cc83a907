package project

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"featurelens/app/review"
	"featurelens/engine/base/charset"
	"featurelens/engine/geom"
	"featurelens/engine/param"
	"featurelens/engine/read/load"
	"featurelens/engine/recognize/rib"
)

// Version is the newest format that this program reads, and the one that it writes.
var Version = max(mouldingSince, param.Format())

// ErrNewer marks a file that a later version of the program wrote.
var ErrNewer = errors.New("it was saved by a newer version of FeatureLens")

var errNoProject = errors.New("it is not a FeatureLens project: it lacks a format version or a part")

// The records are the file's layout. They stand apart from the program's types so that those can change.
type (
	fileRecord struct {
		Format     int              `json:"format"`
		Part       partRecord       `json:"part"`
		Parameters param.Set        `json:"parameters"`
		Overrules  []overruleRecord `json:"overrules"`
		Moves      []moveRecord     `json:"moves"`
		Decisions  []decisionRecord `json:"decisions"`
		Moulding   mouldingRecord   `json:"moulding"`
	}
	partRecord struct {
		Path string `json:"path"`
		Hash string `json:"sha256"`
		Size int64  `json:"bytes"`
		Unit string `json:"unit,omitempty"`
	}
	overruleRecord struct {
		Point [3]float64 `json:"point"`
		IsRib bool       `json:"is_rib"`
	}
	moveRecord struct {
		Key    string  `json:"key"`
		Offset float64 `json:"offset"`
	}
	decisionRecord struct {
		Status    review.Status `json:"status"`
		Note      string        `json:"note,omitempty"`
		Key       string        `json:"key"`
		Center    [3]float64    `json:"center"`
		Normal    [3]float64    `json:"normal"`
		Area      float64       `json:"area"`
		Perimeter float64       `json:"perimeter"`
	}
)

// Encode returns the text of a project file that is to lie in the absolute folder dir.
func (p Project) Encode(dir string) ([]byte, error) {
	path, err := filepath.Rel(dir, p.Source.Path)
	if err != nil {
		// There is no relative path to another drive.
		path = p.Source.Path
	}
	record := fileRecord{
		Format: Version, Parameters: p.Work.Params,
		Part:      partRecord{filepath.ToSlash(path), p.Source.Hash, p.Source.Size, p.Source.Unit},
		Overrules: []overruleRecord{}, Moves: []moveRecord{}, Decisions: []decisionRecord{}, Moulding: newMouldingRecord(p.Work),
	}
	for _, o := range p.Work.Edits.Overrules {
		record.Overrules = append(record.Overrules, overruleRecord{o.Point.Array(), o.IsRib})
	}
	for _, m := range p.Work.Edits.Moves {
		record.Moves = append(record.Moves, moveRecord{m.Key, m.Offset})
	}
	for _, d := range p.Work.Decisions.Decisions() {
		s := d.Shape
		record.Decisions = append(record.Decisions, decisionRecord{
			d.Status, d.Note, d.Key, roundVec(s.Center), roundVec(s.Normal), round(s.Area), round(s.Perimeter),
		})
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err = encoder.Encode(record)
	return spreadTriple.ReplaceAll(text.Bytes(), []byte("[$1 $2 $3]")), err
}

// spreadTriple matches a point that the encoder has spread over five lines. No string can match, since it holds no line break.
var spreadTriple = regexp.MustCompile(`\[\n +([-+.\de]+,)\n +([-+.\de]+,)\n +([-+.\de]+)\n +\]`)

func round(value float64) float64 { return math.Round(value*1e6)/1e6 + 0 }

func roundVec(v geom.Vec) [3]float64 { return [3]float64{round(v.X), round(v.Y), round(v.Z)} }

func vec(a [3]float64) geom.Vec { return geom.V(a[0], a[1], a[2]) }

// Decode reads the text of a project file that lies in the absolute folder dir.
func Decode(data []byte, dir string) (Project, error) {
	data = charset.Narrow(data)
	// The version comes first: a newer layout need not fit these records.
	var head struct {
		Format int `json:"format"`
	}
	if err := unmarshal(data, &head); err != nil {
		return Project{}, err
	}
	if head.Format > Version {
		return Project{}, fmt.Errorf("%w (format %d; this one reads up to %d)", ErrNewer, head.Format, Version)
	}
	// What an older format lacks keeps its default, which is all the migration that there is so far.
	record := fileRecord{Parameters: param.Defaults(), Moulding: newMouldingRecord(NewWork())}
	if err := unmarshal(data, &record); err != nil {
		return Project{}, err
	}
	if record.Format < 1 || record.Part.Path == "" {
		return Project{}, errNoProject
	}
	return record.project(dir)
}

func unmarshal[T any](data []byte, into *T) error {
	if len(bytes.TrimSpace(data)) == 0 {
		return errors.New("the file is empty")
	}
	err := json.Unmarshal(data, into)
	line := func(offset int64) int { return 1 + bytes.Count(data[:min(int(offset), len(data))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("it is damaged or cut off at line %d: %w", line(syntax.Offset), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if wrong.Field == "" {
			return errNoProject
		}
		return fmt.Errorf("line %d: %q cannot be this %s", line(wrong.Offset), wrong.Field, wrong.Value)
	}
	return err
}

func (r *fileRecord) project(dir string) (Project, error) {
	if err := cmp.Or(r.Parameters.Validate(), load.CheckUnit(r.Part.Unit)); err != nil {
		return Project{}, err
	}
	path := filepath.FromSlash(strings.ReplaceAll(r.Part.Path, `\`, "/"))
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	work := Work{Params: r.Parameters}
	for _, o := range r.Overrules {
		work.Edits.Overrules = append(work.Edits.Overrules, rib.Overrule{Point: vec(o.Point), IsRib: o.IsRib})
	}
	for _, m := range r.Moves {
		work.Edits.Moves = append(work.Edits.Moves, rib.CutMove{Key: m.Key, Offset: m.Offset})
	}
	decisions := make([]review.Decision, len(r.Decisions))
	for i, d := range r.Decisions {
		if !slices.Contains([]review.Status{review.Proposed, review.Approved, review.Rejected}, d.Status) {
			return Project{}, fmt.Errorf("decision %d has the status %q; it must be proposed, approved or rejected", i+1, d.Status)
		}
		if d.Area < 0 || d.Perimeter < 0 {
			return Project{}, fmt.Errorf("decision %d has a negative area or perimeter", i+1)
		}
		shape := review.Shape{Center: vec(d.Center), Normal: vec(d.Normal), Area: d.Area, Perimeter: d.Perimeter}
		decisions[i] = review.Decision{Key: d.Key, Shape: shape, Status: d.Status, Note: d.Note}
	}
	work.Decisions = review.NewBook(decisions)
	if err := r.Moulding.addTo(&work); err != nil {
		return Project{}, fmt.Errorf("moulding: %w", err)
	}
	return Project{Source{path, r.Part.Hash, r.Part.Size, r.Part.Unit}, work}, nil
}
