import { PREVIEW_PATHS, type PreviewNews } from '../../core/index.ts'

const CHANNEL = 'shuffledeck-preview'

/**
 * Tells of the server's news, and gives undefined while the server is gone. It stops when the signal aborts.
 * A browser allows a host six connections. So one tab holds the stream, and passes its news on to the others.
 */
export function followNews(signal: AbortSignal, onNews: (news?: PreviewNews) => void): void {
  const tabs = new BroadcastChannel(CHANNEL)
  let hasHeard = false
  function hear(news?: PreviewNews): void {
    hasHeard = true
    onNews(news)
  }
  function tellAll(news?: PreviewNews): void {
    tabs.postMessage({ news })
    hear(news)
  }
  function holdStream(): Promise<void> {
    const stream = new EventSource(`/${PREVIEW_PATHS.events}`)
    stream.onmessage = ({ data }) => tellAll(JSON.parse(data))
    stream.onerror = () => tellAll()
    return new Promise(release => signal.addEventListener('abort', () => release(stream.close())))
  }

  tabs.onmessage = ({ data }) => hear(data.news)
  signal.addEventListener('abort', () => tabs.close())
  navigator.locks.request(CHANNEL, { signal }, holdStream).catch(() => undefined)
  // A tab that opens later has missed what was passed on before.
  fetch(`/${PREVIEW_PATHS.news}`, { signal }).then(response => response.json())
    .then(news => hasHeard || onNews(news), () => undefined)
}
