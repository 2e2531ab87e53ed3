// Makes the tool calls on standard input through the official client, and prints what came back.
// In a call's arguments, "$digest" stands for the last digest that the server gave.
import { readFileSync } from 'node:fs';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { ElicitRequestSchema } from '@modelcontextprotocol/sdk/types.js';

/** @type {{ calls: object[], forms: (string[] | null)[] | null }} */
const { calls, forms } = JSON.parse(readFileSync(0, 'utf8'));
const client = new Client({ name: 'test', version: '1' }, { capabilities: forms ? { elicitation: {} } : {} });
/** @type {{ results: string[], errors: string[], tools?: object[] }} */
const seen = { results: [], errors: [] };
client.onerror = (error) => seen.errors.push(String(error));
if (forms) {
  client.setRequestHandler(ElicitRequestSchema, ({ params }) => {
    const answers = forms.shift();
    const ids = 'requestedSchema' in params ? Object.keys(params.requestedSchema.properties) : [];
    return answers ? { action: 'accept', content: Object.fromEntries(ids.map((id, at) => [id, answers[at]])) } : { action: 'decline' };
  });
}

await client.connect(new StdioClientTransport({ command: 'dotnet', args: ['pushback', 'mcp'], env: /** @type {Record<string, string>} */ (process.env) }));
seen.tools = (await client.listTools()).tools;
let digest = '';
for (const call of calls) {
  const result = await client.callTool(JSON.parse(JSON.stringify(call).replace('$digest', digest)));
  const [{ text }] = /** @type {{ text: string }[]} */ (result.content);
  digest = /"digest": "(\w+)"/.exec(text)?.[1] ?? digest;
  seen.results.push(result.isError ? `error: ${text}` : text);
}
await client.close();
console.log(JSON.stringify(seen));
