import { SingleBar } from 'cli-progress'
import type { Progress, Step, Task } from '../press/system/task.ts'

const LABELS: Record<Step, string> = {
  composing: 'Making the demo',
  waiting: 'Another Shuffledeck command is at work on this album. Waiting for it.',
  reading: 'Reading masters',
  checking: 'Checking cards',
  pressing: 'Pressing cards',
  building: 'Building the pages',
  sending: 'Sending what has changed',
  rendering: 'Rendering cards',
  drawing: 'Drawing cards',
}

/** In a log, the bar is a line every few seconds. */
const barFor = (label: string, stream: NodeJS.WriteStream): SingleBar => new SingleBar({
  format: `${label} {bar} {value}/{total}`,
  barsize: 26,
  barCompleteChar: '█',
  barIncompleteChar: '░',
  linewrap: true,
  stream,
  noTTYOutput: true,
  notTTYSchedule: 5000,
})

/** Runs a verb, and shows each of its steps: as a bar if it counts its work, and otherwise as a line. */
export async function showingProgress<Result>(
  verb: (task: Task) => Promise<Result>, stream: NodeJS.WriteStream = process.stdout,
): Promise<Result> {
  let bar: SingleBar | undefined

  function onProgress({ step, count }: Progress): void {
    if (count?.done) return bar?.update(count.done)
    bar?.stop()
    bar = undefined
    if (step === 'waiting') return console.warn(LABELS.waiting)
    if (!count) return console.log(LABELS[step])
    bar = barFor(LABELS[step], stream)
    bar.start(count.total, 0)
  }

  try {
    return await verb({ onProgress })
  }
  finally {
    bar?.stop()
  }
}
