"""Pajek's Ore graphs and p-graphs."""
