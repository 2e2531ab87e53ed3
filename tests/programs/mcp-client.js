// Makes the tool calls on standard input through the official client, and prints what came back.
// In a call's arguments, "$digest" stands for the last digest that the server gave.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { ElicitRequestSchema, ErrorCode, ListRootsRequestSchema, McpError } from '@modelcontextprotocol/sdk/types.js';

/**
 * @typedef {object} Call
 * @property {string} name
 * @property {Record<string, unknown>} arguments
 * @property {number} [timeout] In milliseconds.
 * @property {'form' | 'outcome' | null} [until] Repeats the call until a form has been shown, or the reply is not "waiting".
 * @property {boolean} [answersFirst] The person sends the form that they have left open, before this call.
 */

/** @type {{ calls: Call[], flags: string[], roots: string[] | null, isSlow: boolean, forms: (string[] | 'decline' | 'cancel' | 'fail')[] | null }} */
const { calls, flags, roots, isSlow, forms } = JSON.parse(readFileSync(0, 'utf8'));
/** @type {{ results: string[], forms: string[], progress: string[], errors: string[], tools?: object[] }} */
const seen = { results: [], forms: [], progress: [], errors: [] };
const client = new Client({ name: 'test', version: '1' }, { capabilities: { ...(forms && { elicitation: {} }), ...(roots && { roots: {} }) } });
client.onerror = (error) => seen.errors.push(String(error));

let sendForm = () => {};
if (forms) {
  client.setRequestHandler(ElicitRequestSchema, async ({ params }) => {
    seen.forms.push(params.message);
    const answers = forms.shift() ?? 'fail';
    if (isSlow) {
      await new Promise((resolve) => (sendForm = () => resolve(null)));
    }
    if (answers === 'fail') {
      throw new Error('This client cannot show a form now.');
    }
    if (typeof answers === 'string') {
      return { action: answers };
    }
    const ids = 'requestedSchema' in params ? Object.keys(params.requestedSchema.properties) : [];
    return { action: 'accept', content: Object.fromEntries(ids.map((id, at) => [id, answers[at]])) };
  });
}
if (roots) {
  client.setRequestHandler(ListRootsRequestSchema, () => ({ roots: roots.map((path) => ({ uri: pathToFileURL(path).href })) }));
}

let digest = '';

/** @param {Call} call */
async function make(call) {
  const params = { name: call.name, arguments: JSON.parse(JSON.stringify(call.arguments).replace('$digest', digest)) };
  // Progress for a call that has just timed out would be reported as an error.
  /** @type {import('@modelcontextprotocol/sdk/shared/protocol.js').RequestOptions} */
  const options = call.timeout ? { timeout: call.timeout } : { onprogress: ({ message }) => seen.progress.push(message ?? '') };
  try {
    const result = await client.callTool(params, undefined, options);
    const [{ text }] = /** @type {{ text: string }[]} */ (result.content);
    digest = /"digest": "(\w+)"/.exec(text)?.[1] ?? digest;
    return result.isError ? `error: ${text}` : text;
  } catch (error) {
    if (error instanceof McpError && error.code === ErrorCode.RequestTimeout) {
      return '{"outcome": "timed out"}';
    }
    throw error;
  }
}

/** @param {Call} call @param {string} result */
function isToRepeat(call, result) {
  const isUnfinished = /"outcome": "(waiting|timed out)"/.test(result);
  return isUnfinished && (call.until === 'outcome' || (call.until === 'form' && seen.forms.length === 0));
}

const env = /** @type {Record<string, string>} */ (process.env);
await client.connect(new StdioClientTransport({ command: 'dotnet', args: ['pushback', 'mcp', ...flags], env }));
seen.tools = (await client.listTools()).tools;
for (const call of calls) {
  if (call.answersFirst) {
    sendForm();
  }
  let result = await make(call);
  while (isToRepeat(call, result)) {
    result = await make(call);
  }
  seen.results.push(result);
}
await client.close();
console.log(JSON.stringify(seen));
