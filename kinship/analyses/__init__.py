"""A module or a folder for each question, named as its function: (Network, options) -> Report."""
