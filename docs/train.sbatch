#!/bin/bash
# From the checkout, after `make run`:  sbatch docs/train.sbatch corpus=/data/web out=/scratch/runs/web
# Every node must see the corpus and the run folder at the same paths. A requeued job goes on where it stopped.
#SBATCH --job-name=frameinduce
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=4
#SBATCH --gpus-per-node=4
#SBATCH --cpus-per-task=16
#SBATCH --mem=0
#SBATCH --time=24:00:00
#SBATCH --requeue

srun --cpus-per-task="$SLURM_CPUS_PER_TASK" --kill-on-bad-exit .venv/bin/python train.py executor=fabric memory=64 "$@"
