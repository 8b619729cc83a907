package pipeline

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/shape"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/recognize/cut"
	"featurelens/engine/recognize/hint"
	"featurelens/engine/recognize/lettering"
	"featurelens/engine/recognize/loop"
	"featurelens/engine/recognize/merge"
	"featurelens/engine/recognize/points"
	"featurelens/engine/recognize/rib"
	"featurelens/engine/recognize/ring"
)

// The groundwork, which the methods share.
var (
	bodies = declare(stage[brep.Basis]{
		name: "bodies", essential: true,
		run: func(j *job, _ *brep.Basis) *brep.Basis { return brep.NewBasis(j.Part) },
	})
	// The tables at the smooth angle that suits the part, which no slider changes.
	usualTables = declare(stage[brep.Tables]{
		name: "patches", essential: true, needs: []anyStage{bodies},
		run: func(j *job, _ *brep.Tables) *brep.Tables { return bodies.in(j).Tabulate(usualSmoothAngle(j.Part)) },
	})
	walls = declare(stage[wall.Result]{
		name: "walls", method: param.Walls, groundwork: true, needs: []anyStage{usualTables},
		run:   func(j *job, _ *wall.Result) *wall.Result { return wall.Find(usualTables.in(j)) },
		empty: func(j *job) *wall.Result { return wall.Empty(usualTables.in(j)) },
		found: func(r *wall.Result) Findings { return Findings{Features: r.Features, Trail: &r.Trail} },
	})
	tables = declare(stage[brep.Tables]{
		name: "tables", essential: true, needs: []anyStage{usualTables}, reads: []param.ID{param.SmoothAngle},
		run: tabulate, same: sameRows,
	})
	// The blends read the smooth angle too, since their checks quote it. Most steps of either slider change nothing else.
	blends = declare(stage[blend.Result]{
		name: "blends", method: param.Blends, groundwork: true, needs: []anyStage{usualTables, tables},
		reads: []param.ID{param.BlendRadius, param.SmoothAngle},
		run: func(j *job, _ *blend.Result) *blend.Result {
			return blend.Recognize(tables.in(j).Originals(), j.settle(param.BlendRadius, suggestedBlendRadius(usualTables.in(j))))
		},
		empty: func(j *job) *blend.Result { return blend.Empty(tables.in(j).Originals()) },
		same:  sameBlends,
		found: func(r *blend.Result) Findings { return Findings{Features: r.Features, Trail: &r.Trail} },
	})
	rounds = declare(stage[shape.Rounds]{
		name: "rounds", needs: []anyStage{tables, blends},
		run: func(j *job, _ *shape.Rounds) *shape.Rounds { return shape.FindRounds(blends.in(j)) },
		empty: func(j *job) *shape.Rounds {
			return &shape.Rounds{Blends: blends.in(j), WallOf: make([]*shape.Round, len(tables.in(j).Patches))}
		},
	})
)

// The methods. Where two findings have the same standing, the merge prefers that of the later stage.
var (
	letters = declare(stage[lettering.Result]{
		name: "lettering", method: param.Walls, needs: []anyStage{usualTables},
		run: func(j *job, _ *lettering.Result) *lettering.Result {
			return lettering.Recognize(usualTables.in(j).Originals())
		},
		found: func(r *lettering.Result) Findings { return Findings{Features: r.Features, Trail: &r.Trail} },
	})
	ribFillets = declare(stage[blendsUpTo]{
		name: "fillets", method: param.Ribs, needs: []anyStage{usualTables, blends}, reads: []param.ID{param.BlendRadius},
		run: findRibFillets, same: func(before, now *blendsUpTo) bool { return sameBlends(before.Result, now.Result) },
	})
	survey = declare(stage[rib.Survey]{
		name: "survey", method: param.Ribs, needs: []anyStage{walls, letters, ribFillets},
		run: func(j *job, _ *rib.Survey) *rib.Survey {
			return rib.NewSurvey(ribFillets.in(j).Result, walls.in(j), letters.in(j).Features)
		},
	})
	ribs = declare(stage[rib.Result]{
		name: "ribs", method: param.Ribs, needs: []anyStage{survey}, readsEdits: true,
		reads: []param.ID{param.TMax, param.EdgeAngle, param.FaceAngle, param.MinMeshSize, param.StrictRibs},
		run: func(j *job, _ *rib.Result) *rib.Result {
			j.settle(param.TMax, survey.in(j).SuggestedTMax)
			j.settle(param.MinMeshSize, survey.in(j).SuggestedMeshSize)
			return rib.Recognize(survey.in(j), j.Params, j.Edits)
		},
		found: func(r *rib.Result) Findings {
			return Findings{Features: r.Features, Trail: &r.Trail, CoversCopies: true}
		},
	})
	loops = method(param.Loops, rounds, loop.Recognize, func(r *loop.Result) Findings { return Findings{Features: r.Features, Trail: &r.Trail} })
	ends  = method(param.Points, rounds, points.Recognize, func(r *points.Result) Findings { return Findings{Features: r.Features, Trail: &r.Trail} })
	hints = method(param.Hints, blends, hint.Recognize, func(r *hint.Result) Findings { return Findings{Trail: &r.Trail} })
	cuts  = declare(stage[cut.Result]{
		name: "cuts", method: param.Cuts, needs: []anyStage{rounds, hints},
		run:   func(j *job, _ *cut.Result) *cut.Result { return cut.Recognize(rounds.in(j), hints.in(j)) },
		found: func(r *cut.Result) Findings { return Findings{Features: r.Features, Trail: &r.Trail} },
	})
	rings = declare(stage[ring.Result]{
		name: "rings", method: param.Rings, reads: []param.ID{param.Planes, param.Seed}, slowness: 10,
		run: func(j *job, before *ring.Result) *ring.Result {
			// The only error is the context's, which Run returns.
			result, _ := ring.Recognize(j.ctx, j.Part, j.Params.Planes, j.Params.Seed, before, j.Progress)
			return result
		},
		found: func(r *ring.Result) Findings {
			return Findings{Features: r.Features, Trail: &r.Trail, CoversCopies: true}
		},
	})
)

// merged needs every stage above that has findings.
var merged = declare(stage[feature.List]{
	name: "merge", needs: append(finders(), tables), reads: []param.ID{param.MethodList},
	run:   mergeFindings,
	empty: func(j *job) *feature.List { return &feature.List{Owner: make([]feature.ID, len(j.Part.Faces))} },
})

// The smooth angles that suit a part, in degrees: above the error of an exporter's tangent faces, and below a designed kink.
// It is wider for a mesh, whose surfaces are only fitted.
const smoothAngleOfBRep, smoothAngleOfMesh = 2.5, 5

func usualSmoothAngle(part *brep.Part) float64 {
	if part.FromMesh {
		return smoothAngleOfMesh
	}
	return smoothAngleOfBRep
}

func tabulate(j *job, before *brep.Tables) *brep.Tables {
	now, _ := cmp.Or(before, usualTables.in(j)).At(j.settle(param.SmoothAngle, usualSmoothAngle(j.Part)))
	return now
}

func sameRows(before, now *brep.Tables) bool { return slices.Equal(before.EdgeRows, now.EdgeRows) }

func sameBlends(before, now *blend.Result) bool {
	return sameRows(before.Tables, now.Tables) && now.SameBlends(before)
}

// widestBlend is a share of the largest body's size. A wider curve is the part's own shape, and no softened edge.
const widestBlend = 0.08

// suggestedBlendRadius takes in the corners of a plate. It is rounded to two figures.
func suggestedBlendRadius(t *brep.Tables) float64 {
	radius := widestBlend * slices.Max(t.BodySizes)
	scale := math.Pow10(1 - int(math.Floor(math.Log10(radius))))
	const rounding = 1e-3 // of the last figure
	return max(math.Round(radius*scale), math.Ceil(blend.WidestPlateCorner(t)*scale-rounding)) / scale
}

// blendsUpTo holds the blends of at most some radius.
type blendsUpTo struct {
	*blend.Result
	radius float64
}

// findRibFillets lets a rib keep its own fillets however small the blend radius is set, and at any smooth angle, as its wall does.
func findRibFillets(j *job, before *blendsUpTo) *blendsUpTo {
	usual, found, least := usualTables.in(j).Originals(), blends.in(j), suggestedBlendRadius(usualTables.in(j))
	asked := j.settle(param.BlendRadius, least)
	switch radius := max(asked, least); {
	case before != nil && before.radius == radius:
		return before
	case asked == radius && sameRows(usual, found.Tables):
		return &blendsUpTo{found, radius}
	default:
		return &blendsUpTo{blend.Recognize(usual, radius), radius}
	}
}

func mergeFindings(j *job, _ *feature.List) *feature.List {
	var all [][]feature.Feature
	for _, s := range slices.Backward(finders()) {
		found := s.findings(j.needed)
		if !found.CoversCopies {
			found.Features = feature.Repeat(tables.in(j), found.Features)
		}
		all = append(all, found.Features)
	}
	return merge.Findings(tables.in(j), walls.in(j), all...)
}
