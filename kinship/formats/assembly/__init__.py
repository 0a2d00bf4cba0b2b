"""What all formats share: records, and how they are checked and joined into a `Network`."""
