import { SingleBar } from 'cli-progress'
import type { OnProgress } from '../press/album.ts'

/** Runs a task under a progress bar. In a log, the bar is a line every few seconds. */
export async function withProgress<T>(label: string, task: (onProgress: OnProgress) => Promise<T>, stream: NodeJS.WriteStream = process.stdout): Promise<T> {
  const bar = new SingleBar({
    format: `${label} {bar} {value}/{total}`,
    barsize: 26,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    linewrap: true,
    stream,
    noTTYOutput: true,
    notTTYSchedule: 5000,
  })
  try {
    return await task((done, total) => done === 0 ? bar.start(total, 0) : bar.update(done))
  }
  finally {
    bar.stop()
  }
}
