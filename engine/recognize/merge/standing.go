package merge

import (
	"strings"

	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// standing orders the findings by how much their method has shown. Those that come first claim faces first.
type standing uint8

const (
	asLettering standing = iota
	asRib
	asLip
	asGroove
	asUndercut
	asRound
	asRoundInLoop
	asCut
	asEnclosed
	asTraced
	asSection
	asSet
)

func standingOf(f *feature.Feature) standing {
	round := f.Type == feature.Hole || f.Type == feature.Boss
	switch {
	case f.Type == feature.Interacting:
		return asSet
	case f.Methods == param.Rings:
		return asSection
	case f.Type == feature.Lettering:
		return asLettering
	case f.Type == feature.Rib:
		return asRib
	case f.Type == feature.Lip:
		return asLip
	case f.Type == feature.Groove:
		return asGroove
	case f.Type == feature.Undercut:
		return asUndercut
	case round && f.Methods.Has(param.Points):
		return asRound
	case round && f.Methods.Has(param.Loops):
		return asRoundInLoop
	case !f.Methods.Has(param.Cuts):
		return asEnclosed
	case f.Type.Open() || (f.Type.Removes() && f.Profile != feature.OtherProfile):
		return asCut
	default:
		return asTraced
	}
}

func yieldRule(name, winner string) *evidence.Rule {
	return &evidence.Rule{Name: name, Quantity: evidence.Share, Text: "{measured} of it ({faces}) belongs to " + winner + "; at most {limit} may."}
}

// yieldsTo says, for each standing, why a reading that has it wins over later ones. Those of the cutting planes come last, and have none to win over.
var yieldsTo = [...]*evidence.Rule{
	asLettering:   yieldRule("yields_to_lettering", "lettering, which explains many small shapes as one"),
	asRib:         yieldRule("yields_to_rib", "ribs, which keep their faces because their thickness was measured"),
	asLip:         yieldRule("yields_to_lip", "a lip, which carries the shell on with a thinner wall"),
	asGroove:      yieldRule("yields_to_groove", "a ring groove, which explains both walls and the floor as one cut"),
	asUndercut:    yieldRule("yields_to_undercut", "an undercut, which has material beyond both of its rims"),
	asRound:       yieldRule("yields_to_tested_round", "a round feature whose ends were tested against the solid"),
	asRoundInLoop: yieldRule("yields_to_enclosed_round", "a round feature inside a loop, which is the more exact description"),
	asCut:         yieldRule("yields_to_cut", "a cut that was rebuilt wall by wall, with its open sides"),
	asEnclosed:    yieldRule("yields_to_enclosed", "a feature that a closed loop bounds"),
	asTraced:      yieldRule("yields_to_hint", "an irregular cut or outgrowth"),
}

var (
	yieldsToWall = yieldRule("yields_to_wall", "the wall of a hole or a cut, which has this shape from its tool and not from a softened edge")
	ownCorners   = &evidence.Rule{
		Name: "has_own_corners", Quantity: evidence.Share,
		Text: "Other features aside, {measured} of it ({faces}) curves or makes an inside corner; a shape of its own has at least {limit}.",
	}
	noCell = &evidence.Rule{
		Name: "no_cell_between_ribs", Quantity: evidence.Share,
		Text: "{measured} of its walls are the sides of ribs ({faces}); over {limit} it is just the space between them.",
	}
	sameShape = &evidence.Rule{
		Name: "methods_agree", Quantity: evidence.Share,
		Text: "{measured} of it ({faces}) is a feature of the same kind that another method found, so the two are listed as one.",
	}
)

type claimKey struct {
	method param.Methods
	kind   feature.Type
}

// claims holds what each method may say of a shape.
var claims = func() map[claimKey]*evidence.Claim {
	all := map[claimKey]*evidence.Claim{}
	for method := param.Methods(1); method.Has(param.AllMethods.Running()); method <<= 1 {
		for _, kind := range feature.Types {
			all[claimKey{method, kind}] = &evidence.Claim{Method: method, Noun: "kept in " + kind.Noun() + " found by " + strings.ToLower(method.Titles()[0])}
		}
	}
	return all
}()

// finderOf returns the methods that named a finding. A hint only leads to one.
func finderOf(f *feature.Feature) param.Methods { return f.Methods &^ param.Hints }

func claimOf(f *feature.Feature) *evidence.Claim {
	finder := finderOf(f)
	if claim := claims[claimKey{finder & -finder, f.Type}]; claim != nil {
		return claim
	}
	return &evidence.Claim{Method: f.Methods, Noun: "kept in " + f.Type.Noun()}
}
