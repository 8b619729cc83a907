package why

import "featurelens/engine/model/evidence"

// IsNearMiss reports whether a trial failed one check alone, which a change of a parameter by less than a factor of two would mend.
func IsNearMiss(trial *evidence.Trial) bool {
	miss := mendableMiss(trial)
	return miss != nil && trial.Passes() > 0 && shortfall(miss) < 0.5
}
