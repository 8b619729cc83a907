package param

// Values holds one value of every parameter, in millimetres and degrees. Each field is described by the row below whose
// flag is its JSON key with hyphens. MethodSet is how the methods are held: as bits in the program, as names in its API.
type Values[MethodSet Methods | []string] struct {
	TMax        float64 `json:"tmax"`
	EdgeAngle   float64 `json:"edge_angle"`
	FaceAngle   float64 `json:"face_angle"`
	MinMeshSize float64 `json:"min_mesh_size"`
	StrictRibs  bool    `json:"strict_ribs"`
	BlendRadius float64 `json:"blend_radius"`
	SmoothAngle float64 `json:"smooth_angle"`
	Planes      int     `json:"planes"`
	Seed        int64   `json:"seed"`
	// Methods is empty for the default: all on a mesh, all but the rings on a B-rep.
	Methods MethodSet `json:"methods"`
}

// kilometre bounds every length. No part is that large, so a larger value is a slip of the hand.
const kilometre = 1e6

const parallelAngles = "parallel-angle tolerances"

// The table of parameters, in the order in which they are shown: those that are tuned most come first.
var (
	TMax = declare(Spec{
		ID: "tmax", Label: "tmax", Help: "The thickest wall that counts as a rib; 0 finds none.",
		Unit: "mm", Max: kilometre, Step: 0.01, Default: Auto, Automatic: "from the part's wall thickness", Scale: Linear,
	})
	FaceAngle = declare(Spec{
		ID: "face-angle", Label: "face angle", Help: "The parallel-angle tolerance for faces: a rib's two sides may be this far from parallel.",
		Unit: "°", Max: 45, Step: 0.1, Default: 8, Scale: Linear, Top: 30, Heading: parallelAngles,
	})
	EdgeAngle = declare(Spec{
		ID: "edge-angle", Label: "edge angle", Help: "The parallel-angle tolerance for edges: a rib's two top edges may be this far from parallel.",
		Unit: "°", Max: 45, Step: 0.1, Default: 5, Scale: Linear, Top: 20, Heading: parallelAngles,
	})
	Planes = declare(Spec{
		ID: "planes", Label: "planes", Help: "The number of random cutting planes; more find smaller features, and take longer.",
		Max: 100000, Step: 1, Default: 3000, Scale: Logarithmic, Top: 10000,
	})
	BlendRadius = declare(Spec{
		ID: "blend-radius", Label: "blend radius", Help: "The largest radius that counts as a blend; a wider curve is a face of its own.",
		Unit: "mm", Max: kilometre, Step: 0.01, Default: Auto, Automatic: "from the part's size", Scale: Linear,
	})
	MinMeshSize = declare(Spec{
		ID: "min-mesh-size", Label: "smallest mesh size", Caption: "mesh size", Help: "No rib region is made smaller than this.",
		Unit: "mm", Max: kilometre, Step: 0.01, Default: Auto, Automatic: "from the ribs' thickness", Scale: Linear,
	})
	SmoothAngle = declare(Spec{
		ID: "smooth-angle", Label: "smooth angle", Help: "Faces that meet within this angle are tangent.",
		Unit: "°", Min: 0.1, Max: 30, Step: 0.1, Default: Auto, Automatic: "2.5, or 5 on a mesh", Scale: Linear, Top: 15,
	})
	StrictRibs = declare(Spec{
		ID: "strict-ribs", Label: "strict ribs", Caption: "Strict Rib Rules",
		Help: "Apply the six published rib rules alone: no curved or free-standing ribs.",
	})
	Seed = declare(Spec{
		ID: "seed", Label: "seed", Caption: "Seed of the Cutting Planes", Help: "The same whole number always gives the same cutting planes.",
		Min: -1 << 63, Max: 1 << 63, Step: 1, Default: 1,
	})
	MethodList = declare(Spec{
		ID: "methods", Label: "methods", Help: "The methods to run, of " + AllMethods.String() + ".", Automatic: "all, without rings on a B-rep",
	})
)
