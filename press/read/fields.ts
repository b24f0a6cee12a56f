import { closest, distance } from 'fastest-levenshtein'
import type { z } from 'zod'
import type { Report, Source } from '../problems.ts'
import type { JsonEntry } from './json.ts'

export interface Fields<T> {
  values: T
  /** Where a key stands in its file, or just the file if it is not there. */
  sourceOf: (key: keyof T & string) => Source
}

const foldKey = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, '')

function likelyMeant(key: string, known: string[]): string | undefined {
  const nearest = closest(key.toLowerCase(), known)
  return distance(foldKey(key), foldKey(nearest)) <= 2 ? nearest : undefined
}

/** Checks a file's entries against a schema. Keys match in any letter case, and null means "not given". */
export function checkFields<Schema extends z.ZodObject>(
  schema: Schema, entries: JsonEntry[], file: string, report: Report,
): Fields<z.output<Schema>> | undefined {
  const known = Object.keys(schema.shape)
  const given = new Map<string, JsonEntry>()
  const strays: JsonEntry[] = []
  for (const entry of entries) {
    const key = known.find(candidate => foldKey(candidate) === foldKey(entry.key))
    if (key && given.has(key)) report.error(entry.source, `"${key}" is given twice. Keep one.`)
    else if (key && entry.value !== null) given.set(key, entry)
    else if (!key && entry.key !== '$schema') strays.push(entry)
  }

  for (const { key, source } of strays) {
    const meant = likelyMeant(key, known)
    report.warn(source, `"${key}" is not a known key, and is ignored.${meant ? ` Did you mean "${meant}"?` : ''}`)
  }

  const sourceOf = (key: string): Source => given.get(key)?.source ?? { file }
  const result = schema.safeParse(Object.fromEntries([...given].map(([key, { value }]) => [key, value])))
  for (const issue of result.error?.issues ?? []) {
    const key = String(issue.path[0])
    const misspelt = strays.find(stray => likelyMeant(stray.key, known) === key)
    if (given.has(key)) report.error(sourceOf(key), `"${key}" ${issue.message}, but is ${JSON.stringify(given.get(key)!.value)}.`)
    else if (misspelt) report.error(misspelt.source, `There is no "${key}". Did you mean it for "${misspelt.key}"?`)
    else report.error({ file }, `There is no "${key}". Add one: "${key}": "…"`)
  }
  return result.success ? { values: result.data, sourceOf } : undefined
}
