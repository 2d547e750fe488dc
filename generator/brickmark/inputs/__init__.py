"""Reads a workspace's files into typed tables and validated settings."""
