"""Figures, grids and charts as HTML, SVG and Typst data."""
