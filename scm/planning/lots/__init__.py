"""From requirements to lines that can be carried out: netting, lot sizes, level loading and dispatch."""
