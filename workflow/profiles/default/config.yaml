cores: all
scheduler: greedy
rerun-incomplete: true
# The Snakefile takes a lock of its own, which a killed run lets go of.
nolock: true
keep-going: true
