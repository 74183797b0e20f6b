"""Convergence curves, written by Lightning Fabric's loggers into RUN/logs/STAGE/."""

from frameinduce.pipeline.folder import LOGS
from frameinduce.pipeline.stage import Stage


def write_metrics(stage: Stage) -> None:
    """Called once a stage has ended, so that importing PyTorch adds nothing to the stage's own peak of memory."""
    choice = stage.config.logger
    if not stage.metrics or choice == "none" or (choice == "auto" and not stage.config.corpus):
        return
    from lightning_fabric.loggers import CSVLogger, TensorBoardLogger

    logger = (TensorBoardLogger if choice == "tensorboard" else CSVLogger)(stage.config.folder / LOGS, stage.name)
    for step, metrics in stage.metrics:
        logger.log_metrics({**metrics}, step)
    logger.finalize("success")
