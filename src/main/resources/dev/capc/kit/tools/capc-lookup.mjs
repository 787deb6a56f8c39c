#!/usr/bin/env node
// Runs a task with deferred tools. Written by CAPC Workbench.
//
// Import it, send new Kit().request(question), and give each reply to answer().
// Run as a program, it reads one question a line on standard input and prints one request
// body a line; with --ahead, likely tools are looked up in advance.

import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

/** @typedef {Record<string, unknown>} Json */
/** @typedef {{name: string, loads: Json}} Deferred `loads` is what a search's answer holds for it. */
/** @typedef {{id: string, name: string, args: unknown}} Call */
/** @typedef {string | Json[]} Result */
/** @typedef {(name: string, args: Json) => unknown} Run */

/**
 * @typedef {object} Search
 * @property {string} api
 * @property {boolean} native Whether the provider loads definitions itself.
 * @property {(string | number)[]} slot
 * @property {string} find
 * @property {string} call
 * @property {number} perSearch
 * @property {number} inAdvance
 * @property {string} ahead
 * @property {string} nothing
 * @property {Json | null} cachePoint
 * @property {string[]} loaded
 * @property {Deferred[]} tools
 * @property {string[]} endings
 * @property {number} shortestStem
 * @property {number} longStem
 * @property {number} shortStem
 * @property {Record<string, string>} alphabet
 * @property {Record<string, number[]>} postings
 */

const THIS_FILE = fileURLToPath(import.meta.url);

/**
 * @param {unknown} holder
 * @param {(string | number)[]} path
 */
function at(holder, ...path) {
  return /** @type {Json} */ (path.reduce((inner, step) => /** @type {Json} */ (inner)[step], holder));
}

/** @param {unknown} value */
function list(value) {
  return /** @type {Json[]} */ (value ?? []);
}

/**
 * @param {unknown} id
 * @param {unknown} name
 * @param {unknown} args
 * @returns {Call}
 */
function callOf(id, name, args) {
  return { id: String(id ?? ""), name: String(name), args: args ?? {} };
}

/**
 * Some APIs give arguments as text. Null if they are no JSON object.
 * @param {unknown} args
 * @returns {Json | null}
 */
function asObject(args) {
  try {
    const value = typeof args === "string" ? JSON.parse(args || "{}") : args;
    return typeof value === "object" && !Array.isArray(value) ? value : null;
  } catch {
    return null;
  }
}

/** Load it once. */
export class Kit {
  /** @type {Search} */
  #search;
  #template;
  #postings;
  #names;

  /** @param {string} [folder] */
  constructor(folder = dirname(THIS_FILE)) {
    this.#search = JSON.parse(readFileSync(join(folder, "tools.json"), "utf8"));
    this.#template = readFileSync(join(folder, "request.json"), "utf8");
    this.#postings = new Map(Object.entries(this.#search.postings));
    this.#names = new Set([...this.#search.loaded, ...this.#search.tools.map((tool) => tool.name)]);
  }

  /**
   * A task's first request. With `ahead`, likely tools come with it.
   * @param {string} question
   * @returns {Json}
   */
  request(question, { ahead = false } = {}) {
    const { slot, native, inAdvance, find } = this.#search;
    const found = ahead ? this.#best(question, inAdvance) : [];
    const body = JSON.parse(this.#template);
    at(body, ...slot.slice(0, -1))[slot[slot.length - 1]] =
      found.length && !native ? `${this.#search.ahead}\n${this.#loading(found)}\n\n${question}` : question;
    if (found.length && native) {
      const call = callOf("ahead", find, { query: question });
      this.#append(body, [this.#asking(call)], [this.#part(call, this.#loading(found))]);
    }
    return body;
  }

  /**
   * The names of the deferred tools that match, best first.
   * @param {string} query
   * @returns {string[]}
   */
  find(query, most = this.#search.perSearch) {
    return this.#best(query, most).map((tool) => tool.name);
  }

  /**
   * Adds a reply to the body, and a result for each of its calls. Searches are answered here, and
   * `run(name, args)` is awaited for your own tools. Says whether the body must be sent again.
   * @param {Json} body
   * @param {object} reply
   * @param {Run} run
   * @returns {Promise<boolean>}
   */
  async answer(body, reply, run) {
    const { said, calls } = this.#read(reply);
    const parts = [];
    for (const call of calls) {
      parts.push(this.#part(call, await this.#result(call, run)));
    }
    this.#append(body, said, parts);
    return calls.length > 0;
  }

  /**
   * @param {Call} call
   * @param {Run} run
   * @returns {Promise<Result>}
   */
  async #result(call, run) {
    const { find, native, perSearch } = this.#search;
    let name = call.name;
    let args = asObject(call.args);
    if (name === find) {
      return this.#loading(this.#best(String(args?.query ?? ""), perSearch));
    }
    if (name === this.#search.call && !native && args) {
      name = String(args.name);
      args = asObject(args.arguments ?? {});
      if (!this.#names.has(name)) {
        return `There is no tool ${name}. Use ${find}.`;
      }
    }
    if (!args) {
      return "The arguments must be a JSON object.";
    }
    const result = await run(name, args);
    return typeof result === "string" ? result : JSON.stringify(result ?? null);
  }

  /**
   * @param {Deferred[]} found
   * @returns {Result}
   */
  #loading(found) {
    const { api, native, nothing } = this.#search;
    const loads = found.map((tool) => tool.loads);
    if (native && api === "openai_responses") {
      const spaces = new Map(loads.map((space) => [space.name, space]));
      return [...spaces.values()].map((space) => ({
        ...space,
        tools: loads.filter((other) => other.name === space.name).flatMap((other) => list(other.tools)),
      }));
    }
    return !loads.length ? nothing : native ? loads : JSON.stringify(loads);
  }

  /** @param {Call} call */
  #asking({ id, name, args }) {
    return this.#search.api === "openai_responses"
      ? { type: "tool_search_call", call_id: id, execution: "client", status: "completed", arguments: args }
      : { role: "assistant", content: [{ type: "tool_use", id, name, input: args }] };
  }

  /**
   * What the model said, as it is sent back, and its calls.
   * @param {object} reply
   * @returns {{said: Json[], calls: Call[]}}
   */
  #read(reply) {
    switch (this.#search.api) {
      case "anthropic_messages": {
        const content = list(at(reply, "content"));
        const uses = content.filter((block) => block.type === "tool_use");
        return { said: [{ role: "assistant", content }], calls: uses.map((use) => callOf(use.id, use.name, use.input)) };
      }
      case "openai_responses": {
        const said = list(at(reply, "output"));
        const uses = said.filter((item) => item.type === "function_call" || item.type === "tool_search_call");
        return { said, calls: uses.map((use) => callOf(use.call_id, use.name ?? this.#search.find, use.arguments)) };
      }
      case "openai_chat": {
        const message = at(reply, "choices", 0, "message");
        const calls = list(message.tool_calls).map((use) => callOf(use.id, at(use, "function").name, at(use, "function").arguments));
        return { said: [message], calls };
      }
      case "gemini": {
        const message = at(reply, "candidates", 0, "content");
        const uses = list(message.parts).map((part) => at(part, "functionCall")).filter(Boolean);
        return { said: [message], calls: uses.map((use) => callOf(use.id, use.name, use.args)) };
      }
      default: {
        const message = at(reply, "output", "message");
        const uses = list(message.content).map((block) => at(block, "toolUse")).filter(Boolean);
        return { said: [message], calls: uses.map((use) => callOf(use.toolUseId, use.name, use.input)) };
      }
    }
  }

  /**
   * @param {Json} body
   * @param {Json[]} said
   * @param {Json[]} parts
   */
  #append(body, said, parts) {
    const { api, slot, cachePoint } = this.#search;
    const turns = list(body[slot[0]]);
    turns.push(...said);
    if (api.startsWith("openai") || !parts.length) {
      turns.push(...parts);
      return;
    }
    if (cachePoint) {
      // The breakpoint follows the conversation, as only four may stand.
      for (const turn of turns.slice(Number(slot[1]) + 1)) {
        turn.content = list(turn.content).filter((block) => !block.cachePoint);
      }
      parts.push(cachePoint);
    }
    turns.push({ role: "user", [api === "gemini" ? "parts" : "content"]: parts });
  }

  /**
   * @param {Call} call
   * @param {Result} result
   * @returns {Json}
   */
  #part({ id, name }, result) {
    switch (this.#search.api) {
      case "anthropic_messages":
        return { type: "tool_result", tool_use_id: id, content: result };
      case "openai_chat":
        return { role: "tool", tool_call_id: id, content: result };
      case "gemini":
        return { functionResponse: { ...(id && { id }), name, response: { output: result } } };
      case "bedrock_converse":
        return { toolResult: { toolUseId: id, content: [{ text: result }] } };
      default:
        return typeof result === "string"
          ? { type: "function_call_output", call_id: id, output: result }
          : { type: "tool_search_output", call_id: id, execution: "client", status: "completed", tools: result };
    }
  }

  /**
   * @param {string} query
   * @param {number} most
   */
  #best(query, most) {
    const { tools } = this.#search;
    const scores = new Int32Array(tools.length);
    for (const term of this.#terms(query)) {
      const pairs = this.#postings.get(term) ?? [];
      for (let i = 0; i < pairs.length; i += 2) {
        scores[pairs[i]] += pairs[i + 1];
      }
    }
    const ranked = [...tools.keys()].filter((i) => scores[i] > 0).sort((a, b) => scores[b] - scores[a]);
    return ranked.slice(0, most).map((i) => tools[i]);
  }

  /** @param {string} query */
  #terms(query) {
    const { alphabet, endings, shortestStem, longStem, shortStem } = this.#search;
    const words = Array.from(query, (character) => alphabet[character] ?? " ").join("").split(" ").filter(Boolean);
    return new Set(
      words.flatMap((word, i) => {
        const letters = [...word];
        const ending = endings.find((end) => word.endsWith(end) && letters.length - end.length >= shortestStem) ?? "";
        const stem = letters.slice(0, letters.length - ending.length);
        return [
          stem.slice(0, longStem).join(""),
          ...(stem.length >= shortStem ? [`${stem.slice(0, shortStem).join("")}*`] : []),
          ...(i > 0 && letters.length === 1 && [...words[i - 1]].length === 1 ? [`${words[i - 1]} ${word}`] : []),
        ];
      }),
    );
  }
}

async function main() {
  const kit = new Kit();
  const ahead = process.argv.includes("--ahead", 2);
  /** @param {string} line */
  const print = (line) => {
    const question = line.replace(/^\uFEFF|\r+$/g, "");
    if (/[^ \t]/.test(question)) {
      // Only ASCII is printed, so that no reader can take a character for the end of a line.
      const body = JSON.stringify(kit.request(question, { ahead }));
      process.stdout.write(`${body.replace(/[\u007f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`);
    }
  };
  process.stdout.on("error", (/** @type {NodeJS.ErrnoException} */ error) => process.exit(error.code === "EPIPE" ? 0 : 1));
  let rest = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop() ?? "";
    lines.forEach(print);
  }
  print(rest);
}

const program = process.argv[1];
if (program && existsSync(program) && realpathSync(program) === realpathSync(THIS_FILE)) {
  await main();
}
