package planes

import (
	"fmt"
	"strconv"
	"strings"

	"featurelens/engine/base/wording"
	"featurelens/engine/recognize/ring"
)

func describeSection(plane int, section *ring.Section) string {
	inner := 0
	for _, r := range section.Rings {
		if r.Inner {
			inner++
		}
	}
	kind := "at random"
	if section.Plane.Aimed {
		kind = "aimed at a concave edge"
	}
	return fmt.Sprintf("Plane %d, %s: %s, %d inner.", plane, kind, wording.Counted(len(section.Rings), "ring"), inner)
}

// ample is how many times the planes of the last find must have been cut, for the curve to count as level.
const ample = 3

func describeCurve(points []ring.CurvePoint) string {
	end := points[len(points)-1]
	if end.Features == 0 {
		return "No plane has found a feature."
	}
	last := end
	for _, point := range points {
		if point.Features == end.Features {
			last = point
			break
		}
	}
	advice := "The curve has long been level, so there are likely enough planes."
	if ample*last.Planes > end.Planes {
		advice = "The curve was still rising late: more planes may find more."
	}
	return fmt.Sprintf("%s found, the last by plane %d of %d. %s", wording.Counted(end.Features, "feature"), last.Planes, end.Planes, advice)
}

// describeCrossings takes the planes from 0, as the method counts them.
func describeCrossings(triangle int, planes []int, stage ring.Stage) string {
	const listed = 8
	if len(planes) == 0 {
		return fmt.Sprintf("No inner ring crosses triangle %d.", triangle) + map[ring.Stage]string{
			ring.Dilated:  " It completes a wall or a floor that rings do cross.",
			ring.Enclosed: " Rings shut it off from the outside.",
		}[stage]
	}
	var numbers []string
	for _, plane := range planes[:min(len(planes), listed)] {
		numbers = append(numbers, strconv.Itoa(plane+1))
	}
	list := strings.Join(numbers, ", ")
	if len(planes) > listed {
		list += fmt.Sprintf(" and %d more", len(planes)-listed)
	}
	if len(planes) == 1 {
		return fmt.Sprintf("1 inner ring crosses triangle %d, from plane %s.", triangle, list)
	}
	return fmt.Sprintf("%d inner rings cross triangle %d, from planes %s.", len(planes), triangle, list)
}
