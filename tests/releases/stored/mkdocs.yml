# Brickmark writes the navigation and branding to build/mkdocs.yml at each build.
# What you add here overrides it, and this file is never rewritten.
INHERIT: build/mkdocs.yml
