"""Runs a LangChain agent against the address given, with the middleware that the second argument spells, if any."""
import functools
import random
import sys

from langchain.agents import create_agent
from langchain.agents.middleware import ClearToolUsesEdit, ContextEditingMiddleware, SummarizationMiddleware
from langchain_anthropic import ChatAnthropic
from langchain_anthropic.middleware import AnthropicPromptCachingMiddleware

WORDS = "parcel depot label route order ticket refund driver".split()


def words(count, seed):
    chooser = random.Random(seed)
    return " ".join(chooser.choice(WORDS) for _ in range(count))


def read_page(number: int) -> str:
    """Reads one page of the handbook."""
    return words(600 + 450 * (number * 7 % 6), number)


# Every client, a line's own too, talks only to the address given.
client = functools.partial(ChatAnthropic, base_url=sys.argv[1], api_key="none", max_tokens=500)
model = client(model="claude-sonnet-4-6")
names = {kind.__name__: kind for kind in (ClearToolUsesEdit, ContextEditingMiddleware, SummarizationMiddleware)}
middleware = [AnthropicPromptCachingMiddleware()]
for line in sys.argv[2:]:
    made = eval(line, {**names, "ChatAnthropic": client, "model": model})
    if isinstance(made, ChatAnthropic):
        model = made
    else:
        middleware.insert(0, made)
agent = create_agent(model, tools=[read_page], system_prompt=words(3000, -1), middleware=middleware)
agent.invoke({"messages": [{"role": "user", "content": "Read the handbook."}]}, {"recursion_limit": 500})
