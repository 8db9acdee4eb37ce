"""Recognises pages for tuoguan with the PP-OCR models of the rapidocr package.

It writes `ready` on a line once the engine is loaded. Each request is a line with a
width and a height, then that many grey pixels. Each answer is a line of JSON.
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import rapidocr
from rapidocr import RapidOCR

# A box this many times as long as it is thick shows which way the text runs.
LONG = 3
# How many of the longest lines are asked whether the page is upside down.
VOTERS = 9


def load() -> Any:
    """Names each model's file, because the package downloads one that is not named."""
    folder = Path(rapidocr.__file__).parent / "models"
    params: dict[str, Any] = {
        "Global.log_level": "critical",
        "Global.return_word_box": True,
        # A batch is padded to its longest line, which wastes more than it saves.
        "Rec.rec_batch_num": 1,
    }
    for step in ("Det", "Cls", "Rec"):
        models = sorted(folder.glob(f"*_{step.lower()}_*.onnx"))
        if not models:
            sys.exit(f"{folder} has no {step.lower()} model")
        params[f"{step}.model_path"] = str(models[0])
    return RapidOCR(params=params)


def detect(engine: Any, page: Any) -> tuple[list[Any], list[Any]]:
    """The corners of each line, and its picture."""
    from rapidocr.main import RapidOCRError

    try:
        crops, found = engine.detect_and_crop(np.dstack([page] * 3), {})
    except RapidOCRError:
        return [], []
    return list(found.boxes), list(crops)


def is_sideways(boxes: list[Any]) -> bool:
    sizes = [np.ptp(box, axis=0) for box in boxes]
    tall = sum(height for width, height in sizes if height > LONG * width)
    wide = sum(width for width, height in sizes if width > LONG * height)
    return bool(tall > wide)


def is_upside_down(engine: Any, crops: list[Any]) -> bool:
    longest = sorted(crops, key=lambda crop: -crop.shape[1])[:VOTERS]
    # The classifier is made for a few characters.
    heads = [crop[:, : 4 * crop.shape[0]] for crop in longest]
    votes = engine.cls_and_rotate(heads)[1].cls_res if heads else []
    return 2 * sum(label == "180" for label, _ in votes) > len(votes)


def recognise(engine: Any, page: Any) -> dict[str, Any]:
    turns = 0
    boxes, crops = detect(engine, page)
    if is_sideways(boxes):
        turns = 1
        boxes, crops = detect(engine, np.rot90(page, turns))
    if is_upside_down(engine, crops):
        turns += 2
        boxes, crops = detect(engine, np.rot90(page, turns))
    lines = []
    if crops:
        read = engine.recognize_txt(crops)
        for box, text, words in zip(boxes, read.txts, read.word_results):
            sure = [round(100 * share) for share in words.confs]
            lines.append({"corners": box.tolist(), "text": text, "confidence": sure})
    return {"turns": turns, "lines": lines}


def main() -> None:
    # Nothing that a package prints may pass for an answer.
    answers, sys.stdout = sys.stdout, sys.stderr
    engine = load()
    print("ready", file=answers, flush=True)
    while size := sys.stdin.buffer.readline():
        width, height = map(int, size.split())
        pixels = np.frombuffer(sys.stdin.buffer.read(width * height), np.uint8)
        page = recognise(engine, pixels.reshape(height, width))
        print(json.dumps(page), file=answers, flush=True)


if __name__ == "__main__":
    main()
