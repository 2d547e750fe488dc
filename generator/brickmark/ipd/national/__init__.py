"""The series of one country."""
