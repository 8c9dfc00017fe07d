#!/usr/bin/env bash
# Runs one `jacobi sweep` as a Slurm job array. The first argument is a folder for the results, and the
# others go to `jacobi sweep`. Task I of N computes shard I/N, which is every N-th prime, and writes it to
# shard-I.jsonl in that folder. A task that is requeued resumes its file.
#
#     sbatch --array=1-8 scripts/sweep.slurm shards --order 49 --primes 1..1e9 --n 1
#     jacobi merge shards/*.jsonl --out sums.jsonl
#
# If the folder's file system has no locks, add --no-lock, and never run one shard twice at the same time.
#
# If jacobi is not on the PATH, set JACOBI to its path. To run only some of the shards, set SHARDS to the
# total number of shards:
#
#     SHARDS=8 sbatch --array=3,5 scripts/sweep.slurm shards --order 49 --primes 1..1e9 --n 1
#
#SBATCH --job-name=jacobi-sweep
#SBATCH --requeue
set -euo pipefail

refuse() {
    echo "error: $1: set SHARDS to the total number of shards, as in SHARDS=8 sbatch --array=3,5 …" >&2
    exit 1
}

# Prints the total number of shards that the files in the folder state, if any of them has a record.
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
        refuse "the array does not run from 1 to N without gaps"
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
