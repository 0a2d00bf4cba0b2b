"""GraphML, which is only written."""
