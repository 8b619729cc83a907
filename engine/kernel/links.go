package kernel

import (
	"context"
	"fmt"
	"slices"

	"featurelens/engine/base/progress"
	"featurelens/engine/kernel/occt"
)

// Link says where a name in an assembly leads: to an index into [Source.Linked], unless there is a Problem.
type Link struct {
	Name string
	File int
	// Problem completes "the linked file", as "is missing" does.
	Problem string
}

// LinkedFile is the text of a STEP file that holds a component, with its own links.
type LinkedFile struct {
	Data  []byte
	Links []Link
}

// LinkNames returns the names of the files in which a STEP assembly says that its components are.
func LinkNames(ctx context.Context, step []byte) ([]string, error) {
	names, err := linksJob.run(ctx, &step, nil)
	if err != nil {
		return nil, err
	}
	return *names, nil
}

var linksJob = newJob("links", func(step *[]byte, report progress.Func) (*[]string, error) {
	defer follow(report, "Reading the file")()
	file, err := occt.ReadSTEP(*step, false)
	var names []string
	for _, found := range file.Findings {
		if found.Kind == occt.Link && !slices.Contains(names, found.Text) {
			names = append(names, found.Text)
		}
	}
	return &names, err
})

// readAssembly reads a STEP file with those that it links to, each once. Of the links, only the broken stay among the findings.
func (s *Source) readAssembly() (occt.File, error) {
	files := make([]occt.File, len(s.Linked)+1)
	failures, told := make([]error, len(files)), make([]bool, len(files))
	for i, linked := range append(slices.Clone(s.Linked), LinkedFile{s.Data, s.Links}) {
		file := &files[i]
		*file, failures[i] = occt.ReadSTEP(linked.Data, false)
		own := file.Findings
		file.Findings = nil
		for _, found := range own {
			if found.Kind != occt.Link {
				file.Findings = append(file.Findings, found)
				continue
			}
			link := Link{Problem: "is missing"}
			if at := slices.IndexFunc(linked.Links, func(l Link) bool { return l.Name == found.Text }); at >= 0 {
				link = linked.Links[at]
			}
			if link.Problem == "" {
				link.Problem = fill(found.Component, files[link.File], failures[link.File])
			}
			if link.Problem != "" {
				file.Findings = append(file.Findings, occt.Finding{Kind: occt.Link, Text: found.Text + " " + link.Problem})
			} else if !told[link.File] {
				told[link.File], file.Findings = true, append(file.Findings, within(found.Text, files[link.File])...)
			}
		}
	}
	return files[len(s.Linked)], failures[len(s.Linked)]
}

// fill puts a file that was read into its component, or says what is wrong with the file.
func fill(component occt.Shape, file occt.File, err error) (problem string) {
	if err == nil && file.Shape.FaceCount() == 0 {
		err = whyNoFaces(file)
	}
	if err == nil {
		err = component.Fill(file.Shape)
	}
	if err != nil {
		return fmt.Sprintf("cannot be read (%v)", err)
	}
	return ""
}

// within returns a linked file's findings, with its name added.
func within(name string, file occt.File) []occt.Finding {
	findings := slices.Clone(file.Findings)
	for i := range findings {
		if findings[i].Kind != occt.Link {
			findings[i].Text += " in " + name
		}
		if findings[i].Kind == occt.NoUnit && file.Unit == "" {
			findings[i].Text += ", read in mm"
		}
	}
	return findings
}
