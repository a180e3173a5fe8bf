packages:
  - packages/*
  - apps/*
  - examples
verifyDepsBeforeRun: false
