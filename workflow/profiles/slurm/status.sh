#!/bin/sh
# Tells Snakemake how a job is doing, so that it notices one that Slurm has killed. It needs no accounting database.
job=${1%%;*}
if ! state=$(squeue --noheader --states=all --format=%T --jobs="$job" 2>&1); then
  case $state in
    *"Invalid job id"*) state= ;;
    *) state=PENDING ;; # The controller does not answer just now.
  esac
fi
# The controller forgets a job some minutes after its end.
[ -n "$state" ] || state=$(sacct --noheader --allocations --parsable2 --format=State --jobs="$job" 2>/dev/null)

case $state in
  # With no record at all, the outputs decide: Snakemake checks for them, and they appear only when whole.
  COMPLETED | "") echo success ;;
  BOOT_FAIL | CANCELLED* | DEADLINE | FAILED | NODE_FAIL | OUT_OF_MEMORY | PREEMPTED | TIMEOUT) echo failed ;;
  *) echo running ;;
esac
