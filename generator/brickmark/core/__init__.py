"""What the families are written against: declarations and views. No files, no clock, no HTML."""
