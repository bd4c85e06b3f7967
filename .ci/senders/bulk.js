// Usage: node bulk.js URL TOKEN
// Indexes 10,000 documents and one that is too long, and prints what the helper has to say.
import { Client } from '@elastic/elasticsearch';

const [node, token] = process.argv.slice(2);
const documents = Array.from({ length: 10_000 }, (_, n) => ({ text: `reading ${n}` }));
documents.splice(5000, 0, { bad: true, text: 'x'.repeat(100_000) });

const client = new Client({ node, auth: { bearer: token }, compression: true });
const { successful, failed } = await client.helpers.bulk({
  datasource: documents,
  flushBytes: 200_000,
  onDocument: ({ text }) => ({ [text.length % 2 ? 'index' : 'create']: { _index: 'readings' } }),
  onDrop: ({ status, error, document }) => console.log(status, error.type, document.bad),
});
console.log(successful, failed);
await client.close();
