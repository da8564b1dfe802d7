"""Compiled array code for large inputs. Small inputs never load the compiler."""
