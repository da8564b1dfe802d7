"""From a graph with looks to a scene.

A graph is an igraph object. Its vertices have `look` (a Look), `label` (a Label or None) and `label_tags`; its edges
have `look`. Each layout says what else it reads. `room` is the width to fit, or None for the natural size.
"""
