package review

// Dormant lists the decisions and notes on faces that a sheet does not have. They wake if their faces come back.
func (b Book) Dormant(sheet *Sheet) []Decision {
	awake := map[int]bool{}
	for i := range sheet.Entries {
		awake[b.find(sheet.Entries[i].Shape)] = true
	}
	var dormant []Decision
	for at, decision := range b.decisions {
		if !awake[at] && (decision.Status != Proposed || decision.Note != "") {
			dormant = append(dormant, *decision)
		}
	}
	return dormant
}
