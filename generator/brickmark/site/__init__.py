"""Pages, charts, downloads and private reports, and the call to the site builder."""
