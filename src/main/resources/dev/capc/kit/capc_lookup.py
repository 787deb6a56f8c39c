#!/usr/bin/env python3
"""Turns a question into a request body. Written by CAPC Workbench.

Import it and call Kit().request(question), or run it with one question a
line on standard input to get one request body a line.
"""

from __future__ import annotations

import copy
import json
import os
import sys
from pathlib import Path
from typing import Any, TypedDict

NO_TITLE = -1


class Passage(TypedDict):
    text: str  # Empty when the prefix holds all of it.
    tokens: int
    title: int


class Search(TypedDict):
    slot: list[str | int]
    budget: int
    fill: bool
    mostMatches: int
    mostMisfits: int
    ownWeight: int
    endings: list[str]
    shortestStem: int
    longStem: int
    shortStem: int
    alphabet: dict[str, str]
    passages: list[Passage]
    postings: dict[str, list[int]]


class Kit:
    """Load it once. It is safe to share between threads."""

    def __init__(self, folder: str | Path | None = None) -> None:
        home = Path(__file__).resolve().parent
        home = home if folder is None else Path(folder)
        self._search: Search = json.loads(
            (home / "passages.json").read_bytes())
        self._template: dict[str, Any] = json.loads(
            (home / "request.json").read_bytes())
        self._passages = self._search["passages"]
        self._titles = {passage["title"] for passage in self._passages}

    def request(self, question: str) -> dict[str, Any]:
        """The request body, with the question after its passages."""
        found = self.lookup(question)
        body = copy.deepcopy(self._template)
        *path, last = self._search["slot"]
        holder: Any = body
        for step in path:
            holder = holder[step]
        holder[last] = f"{found}\n\n{question}" if found else question
        return body

    def lookup(self, question: str) -> str:
        """The passages, under their titles and in the document's order."""
        search = self._search
        chosen: set[int] = set()
        room = search["budget"]
        misfits = 0
        for index in self._ranked(question):
            if not self._passages[index]["tokens"]:
                continue
            parts = []
            while index != NO_TITLE and index not in chosen:
                parts.append(index)
                index = self._passages[index]["title"]
            size = sum(self._passages[part]["tokens"] for part in parts)
            if size <= room:
                chosen.update(parts)
                room -= size
                continue
            misfits += 1
            if misfits == search["mostMisfits"]:
                break
        return "".join(self._passages[i]["text"] for i in sorted(chosen))[:-1]

    def _ranked(self, question: str) -> list[int]:
        search = self._search
        own = [0] * (len(self._passages) + 2)
        for term in self._terms(question):
            pairs = search["postings"].get(term, [])
            for index, weight in zip(pairs[::2], pairs[1::2]):
                own[index + 1] += weight
        scores = {
            i: search["ownWeight"] * own[i + 1] + max(own[i], own[i + 2])
            for i in range(len(self._passages)) if i not in self._titles}
        ranked = sorted(scores, key=lambda i: -scores[i])
        if search["fill"]:
            return ranked
        return [i for i in ranked[:search["mostMatches"]] if scores[i] > 0]

    def _terms(self, question: str) -> set[str]:
        search = self._search
        spelled = "".join(search["alphabet"].get(c, " ") for c in question)
        terms = set()
        previous = ""
        for word in filter(None, spelled.split(" ")):
            stem = self._stem(word)
            terms.add(stem[:search["longStem"]])
            if len(stem) >= search["shortStem"]:
                terms.add(stem[:search["shortStem"]] + "*")
            if len(previous) == len(word) == 1:
                terms.add(f"{previous} {word}")
            previous = word
        return terms

    def _stem(self, word: str) -> str:
        for ending in self._search["endings"]:
            left = len(word) - len(ending)
            if word.endswith(ending) and left >= self._search["shortestStem"]:
                return word[:left]
        return word


def main() -> None:
    kit = Kit()
    for line in sys.stdin.buffer:
        question = line.decode("utf-8-sig", "replace").rstrip("\r\n")
        if question.strip(" \t"):
            body = json.dumps(kit.request(question), separators=(",", ":"))
            print(body, flush=True)


if __name__ == "__main__":
    try:
        main()
    except BrokenPipeError:
        # The reader has gone, so there is nothing left to flush.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
