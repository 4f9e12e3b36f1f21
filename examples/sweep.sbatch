#!/bin/bash
# One shard of a sweep for each task of a job array, and the merge once all have succeeded:
#
#   job=$(sbatch --parsable sweep.sbatch sweep.ini)
#   sbatch --dependency=afterok:"$job" --wrap 'minbench merge parts/*.h5 -o results.h5'
#
# If tasks run out of time, submit the same array again: --resume keeps what they finished.

#SBATCH --job-name=minbench
#SBATCH --array=0-15
#SBATCH --cpus-per-task=4
#SBATCH --time=01:00:00
#SBATCH --output=minbench-%A-%a.log
#SBATCH --requeue

exec minbench run "$@" --shard auto --jobs "${SLURM_CPUS_PER_TASK:-1}" --resume -o 'parts/%s.h5'
