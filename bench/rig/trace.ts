import type { Milliseconds } from '../../core/units.ts'

export const TRACE_CATEGORIES = ['disabled-by-default-devtools.timeline', 'devtools.timeline', 'blink.user_timing']

/** Times are in microseconds. */
interface TraceEvent {
  name: string
  cat: string
  pid: number
  tid: number
  ts: number
  dur?: number
  tdur?: number
}

export interface Task {
  length: Milliseconds
  /** The part of it in which the thread had a core */
  onThread: Milliseconds
}

/** The tasks of the page's thread that lie between each pair of marks such as `riffling` and `riffling ends` */
export function tasksByMark(trace: Buffer): Map<string, Task[]> {
  const events: TraceEvent[] = JSON.parse(String(trace)).traceEvents
  const marks = events.filter(({ cat }) => cat === 'blink.user_timing').sort((a, b) => a.ts - b.ts)
  const found = new Map<string, Task[]>()
  for (const start of marks) {
    const end = marks.find(({ name }) => name === `${start.name} ends`)
    if (!end) continue
    const own = events.filter(({ name, pid, tid }) => name === 'RunTask' && pid === start.pid && tid === start.tid)
    const within = own.filter(({ ts, dur = 0 }) => ts + dur >= start.ts && ts < end.ts)
    found.set(start.name, within.map(({ dur = 0, tdur = 0 }) => ({ length: dur / 1000, onThread: tdur / 1000 })))
  }
  return found
}
