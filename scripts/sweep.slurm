#!/usr/bin/env bash
# One sweep as a Slurm array. Each task runs one shard, and a requeued task resumes its file.
#
#     sbatch --array=1-8 scripts/sweep.slurm shards --order 49 --primes 1..1e9 --n 1
#     jacobi merge shards/*.jsonl --out sums.jsonl
#
# JACOBI names the command, if it is not on the PATH. To run only some tasks again, set SHARDS to the
# first array's size:
#
#     SHARDS=8 sbatch --array=3,5 scripts/sweep.slurm shards --order 49 --primes 1..1e9 --n 1
#
#SBATCH --job-name=jacobi-sweep
#SBATCH --requeue
set -euo pipefail

folder=${1:?give a folder for the shards, then the arguments of jacobi sweep}
shift
index=${SLURM_ARRAY_TASK_ID:?submit this with sbatch --array=1-N}
mkdir -p "$folder"
exec "${JACOBI:-jacobi}" sweep "$@" --shard "$index/${SHARDS:-$SLURM_ARRAY_TASK_MAX}" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" --out "$folder/shard-$index.jsonl"
