"""Each portfolio against the benchmark of each country in which it invests. All of it is confidential."""
