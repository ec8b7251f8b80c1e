"""Files and the TeX run. Knows no mathematics."""
