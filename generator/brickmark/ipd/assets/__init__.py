"""From one country's submissions to its assets' monthly values, flows and samples."""
