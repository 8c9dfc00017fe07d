#!/usr/bin/env bash
# One sweep as a Slurm array. Each task runs one shard, and a requeued task resumes its file.
#
#     sbatch --array=1-8 scripts/sweep.slurm shards --order 49 --primes 1..1e9 --n 1
#     jacobi merge shards/*.jsonl --out sums.jsonl
#
# JACOBI names the command, if it is not on the PATH. To run only some of the shards, set SHARDS to the
# number of them all:
#
#     SHARDS=8 sbatch --array=3,5 scripts/sweep.slurm shards --order 49 --primes 1..1e9 --n 1
#
#SBATCH --job-name=jacobi-sweep
#SBATCH --requeue
set -euo pipefail

refuse() {
    echo "error: $1: set SHARDS to the number of all shards, as in SHARDS=8 sbatch --array=3,5 …" >&2
    exit 1
}

# The N of the shards I/N in the folder, if one has a record.
shards_so_far() {
    local file head pattern='"shard":"[0-9]+/([0-9]+)"'
    for file in "$folder"/shard-*.jsonl; do
        [[ -f $file ]] || continue
        head=$(head -c 4096 "$file" | tr -d '\0')
        if [[ $head =~ $pattern ]]; then
            echo "${BASH_REMATCH[1]}"
            return
        fi
    done
}

folder=${1:?give a folder for the shards, then the arguments of jacobi sweep}
shift
index=${SLURM_ARRAY_TASK_ID:?submit this with sbatch --array=1-N}

shards=${SHARDS:-}
if [[ -z $shards ]]; then
    shards=${SLURM_ARRAY_TASK_MAX:-}
    if [[ ${SLURM_ARRAY_TASK_MIN:-} != 1 || ${SLURM_ARRAY_TASK_COUNT:-} != "$shards" ]]; then
        refuse "the array is not all of 1-N"
    fi
    # The first few tasks of a larger array look like a whole one.
    earlier=$(shards_so_far)
    if [[ -n $earlier && $earlier != "$shards" ]]; then
        refuse "the array has $shards tasks, but the sweep in $folder has $earlier shards"
    fi
fi

mkdir -p "$folder"
exec "${JACOBI:-jacobi}" sweep "$@" --shard "$index/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" --out "$folder/shard-$index.jsonl"
