"""Puck's formats."""
