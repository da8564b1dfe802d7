"""What each object looks like, in the terms of the `rendering` package. `drawing.draw` is the way in."""
