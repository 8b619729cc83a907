package project

import (
	"fmt"
	"maps"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/moulding"
)

// mouldingSince is the format that first holds the moulding checks.
const mouldingSince = 2

type (
	mouldingRecord struct {
		Material string `json:"material"`
		// Pull is absent if it is to be found, and Limits holds only those that the user has set.
		Pull     *[3]float64        `json:"pull,omitempty"`
		Limits   map[string]float64 `json:"limits"`
		Accepted []acceptedRecord   `json:"accepted"`
	}
	acceptedRecord struct {
		Rule     string     `json:"rule"`
		Center   [3]float64 `json:"center"`
		Measured float64    `json:"measured"`
		Note     string     `json:"note,omitempty"`
	}
)

func newMouldingRecord(work Work) mouldingRecord {
	r := mouldingRecord{Material: work.Moulding.Material.String(), Limits: map[string]float64{}, Accepted: []acceptedRecord{}}
	if work.Moulding.Pull != (geom.Vec{}) {
		r.Pull = new(work.Moulding.Pull.Array())
	}
	for limit := range moulding.LimitCount {
		if work.Moulding.IsOwn(limit) {
			r.Limits[string(limit.Spec().ID)] = work.Moulding.Get(limit)
		}
	}
	for _, a := range work.Accepted {
		r.Accepted = append(r.Accepted, acceptedRecord{a.Rule, roundVec(a.Center), round(a.Measured), a.Note})
	}
	return r
}

func (r *mouldingRecord) addTo(work *Work) (err error) {
	if work.Moulding.Material, err = moulding.MaterialNamed(r.Material); err != nil {
		return err
	}
	if r.Pull != nil {
		work.Moulding.Pull = vec(*r.Pull)
	}
	for _, name := range slices.Sorted(maps.Keys(r.Limits)) {
		limit, err := moulding.LimitNamed(name)
		if err != nil {
			return err
		}
		work.Moulding = work.Moulding.With(limit, r.Limits[name])
	}
	for i, a := range r.Accepted {
		if moulding.RuleNamed(a.Rule) == nil {
			return fmt.Errorf("accepted finding %d has the rule %q, which is none", i+1, a.Rule)
		}
		work.Accepted = append(work.Accepted, moulding.Acceptance{Rule: a.Rule, Center: vec(a.Center), Measured: a.Measured, Note: a.Note})
	}
	return work.Moulding.Validate()
}
