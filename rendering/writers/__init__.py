"""A writer for each format. Each takes a Page, and `warn`, which it calls with whatever it cannot show."""
