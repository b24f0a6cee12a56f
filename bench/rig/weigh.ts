import { readFileSync } from 'node:fs'
import { processesOf, type Tab } from './rig.ts'

/** Gives a function that reads the private memory of the page's process, in MB. */
export async function scalesFor(tab: Tab): Promise<() => number> {
  const renderers = (await processesOf(tab)).filter(({ type }) => type === 'renderer')
  const kilobytesOf = (id: number): number =>
    Number(/RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1] ?? 0)
  return () => Math.max(...renderers.map(({ id }) => kilobytesOf(id))) / 1000
}
