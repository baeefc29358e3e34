#!/usr/bin/env bash
# Runs a batch as a SLURM array, in which each task takes a share of the inputs:
#
#     sbatch macros/batch.slurm correct-motion /data/night --max-shift 12 --out /data/corrected
#
# Submit the same line again after a time-out or a failure: what is done is kept.
# MARKOVJ names the launcher if it is not on the PATH. Run it once beforehand, so that it is built.
#
#SBATCH --job-name=markovj
#SBATCH --array=1-8
#SBATCH --cpus-per-task=4
#SBATCH --mem=8G
#SBATCH --time=04:00:00
set -euo pipefail

# Not every cluster hides the rest of the node from Java, so its share is spelt out. Keep it below --mem.
export JAVA_OPTS="-Xmx6g -XX:ActiveProcessorCount=${SLURM_CPUS_PER_TASK:-1} ${JAVA_OPTS:-}"

# The array is a range without gaps, from any number.
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
exec "${MARKOVJ:-markovj}" batch "$@" --shard "$shard/$SLURM_ARRAY_TASK_COUNT"
