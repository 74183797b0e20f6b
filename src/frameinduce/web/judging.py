"""A judgement sheet that is being answered in the browser."""

from pathlib import Path

from frameinduce.errors import FrameinduceError
from frameinduce.evaluation.judgements import Judgement, load_judgements, save_judgements
from frameinduce.evaluation.sheet import read_sheet


class Judging:
    """The sheet is only read. Answers are appended to a file of judgements, by default one beside it."""

    def __init__(self, sheet: Path, judgements: Path | None = None) -> None:
        self.items = {row.item.key: row.item for row in read_sheet(sheet)}
        if not self.items or not all(item.frame for item in self.items.values()):
            raise FrameinduceError(f"{sheet} does not show its frames. Give the sheet as eval/sheet.py wrote it.")
        self.sheet, self.path = sheet, judgements or sheet.with_suffix(".judgements.jsonl")
        load_judgements(self.path)  # a wrong file should fail now, not at the first answer

    def answers(self, judge: str) -> dict[str, Judgement]:
        return {answer.key: answer for answer in load_judgements(self.path) if answer.judge == judge}

    def save(self, answer: Judgement) -> None:
        save_judgements(self.path, [answer])
