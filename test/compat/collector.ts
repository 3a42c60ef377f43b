import { OTLPLogExporter } from '@opentelemetry/exporter-logs-otlp-http'
import { BatchLogRecordProcessor, LoggerProvider } from '@opentelemetry/sdk-logs'
import { startServer } from '../support/server'

/** Gives `play` a real OpenTelemetry logger, and returns the bodies that a collector receives. */
export async function collectLogs(play) {
  const server = await startServer()
  const exporter = new OTLPLogExporter({ url: `${server.url}/v1/logs` })
  const provider = new LoggerProvider({ processors: [new BatchLogRecordProcessor({ exporter })] })
  play(provider.getLogger('redux'))
  await provider.shutdown()
  server.close()
  return server.requests.map(({ body }) => String(body))
}
