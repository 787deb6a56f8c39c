"""A small application to try the recorder on: it asks Claude the handbook's 60 questions, with no cache."""

import json
import os
import sys
import urllib.error
import urllib.request
from pathlib import Path

HERE = Path(__file__).parent


def ask(base_url: str, handbook: str, question: str) -> None:
    body = {
        "model": "claude-sonnet-4-6",
        "max_tokens": 200,
        "system": handbook,
        "messages": [{"role": "user", "content": question}],
    }
    headers = {
        "content-type": "application/json",
        "anthropic-version": "2023-06-01",
        "x-api-key": os.environ.get("ANTHROPIC_API_KEY", ""),
    }
    request = urllib.request.Request(base_url + "/v1/messages", json.dumps(body).encode(), headers)
    # The recorder is on this computer, which a proxy could not reach.
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=120) as reply:
        reply.read()


def main() -> None:
    base_url = os.environ.get("ANTHROPIC_BASE_URL", "").rstrip("/")
    if not base_url:
        sys.exit("Set ANTHROPIC_BASE_URL to the recorder's address.")
    handbook = (HERE / "support-handbook.md").read_text(encoding="utf-8")
    for line in (HERE / "support-handbook.questions.jsonl").read_text(encoding="utf-8").splitlines():
        question = json.loads(line)["question"]
        print(question)
        try:
            ask(base_url, handbook, question)
        except urllib.error.HTTPError as refusal:
            sys.exit(f"The call was refused ({refusal.code}): {refusal.read().decode(errors='replace')}")
        except OSError as failure:
            sys.exit(f"The call failed. Is the recorder running at {base_url}? {failure}")


if __name__ == "__main__":
    main()
