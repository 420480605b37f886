# For Snakemake 7. Choose a partition or an account with SBATCH_PARTITION and SBATCH_ACCOUNT in the environment.
cluster: >-
  mkdir -p .snakemake/slurm &&
  sbatch --parsable --job-name=refrain-{rule} --output=.snakemake/slurm/%j-{rule}.log
  --cpus-per-task={threads} --mem={resources.mem_mb}M --time={resources.runtime}
cluster-status: status.sh
cluster-cancel: scancel
jobs: 100
retries: 1
rerun-incomplete: true
keep-going: true
latency-wait: 60
max-status-checks-per-second: 1
