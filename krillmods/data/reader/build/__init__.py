"""Build: the tidy table, from a settled draft. ``stacking`` starts it."""
