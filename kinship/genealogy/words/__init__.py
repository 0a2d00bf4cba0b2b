"""What people call relatives, columns and the unknown, in several languages."""
