"""The commands: thin wrappers around the library, one module each."""
