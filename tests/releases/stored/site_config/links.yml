# How often each private link has been replaced. Removing a line brings the old link back to life.
replaced:
  "epra/company/a": 1
