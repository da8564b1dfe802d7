"""Explanations, walkthrough pages, exercises and notebook display."""
