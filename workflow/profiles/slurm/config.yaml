# Add your cluster's slurm_account and slurm_partition to default-resources.
executor: slurm
jobs: 20
cores: 20
slurm-init-seconds-before-status-checks: 5
latency-wait: 60
scheduler: greedy
rerun-incomplete: true
nolock: true
keep-going: true
default-resources:
  runtime: 60
