"""An invented workspace that shows every feature."""
