"""One builder for each kind of figure. It turns checked values into a sketch."""
