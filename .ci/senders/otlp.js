// Usage: node otlp.js URL TOKEN
// Exports 10,000 log records and one that is too long, and prints what the exporter has to say.
import { diag, DiagLogLevel } from '@opentelemetry/api';
import { OTLPLogExporter } from '@opentelemetry/exporter-logs-otlp-http';
import { resourceFromAttributes } from '@opentelemetry/resources';
import { BatchLogRecordProcessor, LoggerProvider } from '@opentelemetry/sdk-logs';

const [url, token] = process.argv.slice(2);
diag.setLogger({ error: console.log, warn: console.log }, DiagLogLevel.WARN);

const exporter = new OTLPLogExporter({
  url: `${url}/v1/logs`,
  headers: { Authorization: `Bearer ${token}` },
  compression: 'gzip',
});
const provider = new LoggerProvider({
  resource: resourceFromAttributes({ 'service.name': 'pump' }),
  processors: [new BatchLogRecordProcessor({ exporter, maxQueueSize: 20_000 })],
});

const logger = provider.getLogger('gauge');
for (let n = 0; n < 10_000; n++) {
  logger.emit({ body: `reading ${n}` });
  if (n === 5000) {
    logger.emit({ body: 'x'.repeat(100_000) });
  }
}
await provider.shutdown();
