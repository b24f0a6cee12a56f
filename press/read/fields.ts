import { truncate } from 'lodash-es'
import type { z } from 'zod'
import type { Report, Source } from '../problems.ts'
import type { AlbumFolder } from './folder.ts'
import { FieldCollector, type KeyPath, nameOf } from './collect.ts'
import { type JsonEntry, readJsonEntries } from './json.ts'

export interface Fields<T> {
  values: T
  /** Where a key stands in its file, or just the file if it is not there. `sourceOf('theme', 'ink')` finds an inner one. */
  sourceOf: (key: keyof T & string, ...inner: (string | number)[]) => Source
}

/** Checks a file's entries against a schema. Keys match in any letter case, and null means "not given". */
export function checkFields<Schema extends z.ZodObject>(
  schema: Schema, entries: JsonEntry[], file: string, report: Report,
): Fields<z.output<Schema>> | undefined {
  const collector = new FieldCollector(report)
  const { places, misspelt } = collector
  const result = schema.safeParse(collector.object(entries, schema))
  const sourceAt = (path: KeyPath): Source => path.length ? places.get(nameOf(path))?.source ?? sourceAt(path.slice(0, -1)) : { file }

  for (const { path, message } of result.error?.issues ?? []) {
    const name = nameOf(path)
    // A bare address stands for a whole link, so the fault in its "url" is shown on the link.
    const holders = path.map((_, depth) => places.get(nameOf(path.slice(0, depth + 1))))
    const written = holders.at(-1)?.written ?? holders.findLast(place => place && !/^[{[]/.test(place.written))?.written
    const stray = misspelt.get(name)
    if (written) report.error(sourceAt(path), `"${name}" ${message}, but is ${truncate(written.replace(/\s+/g, ' '), { length: 80 })}.`)
    else if (stray) report.error(stray.source, `There is no "${name}". Did you mean it for "${stray.key}"?`)
    else report.error(sourceAt(path), `There is no "${name}". Add one: "${String(path.at(-1))}": "…"`)
  }
  return result.success ? { values: result.data, sourceOf: (...path) => sourceAt(path) } : undefined
}

export async function readFields<Schema extends z.ZodObject>(
  folder: AlbumFolder, written: string, schema: Schema, report: Report,
): Promise<Fields<z.output<Schema>> | undefined> {
  const found = await report.attempt({ file: written }, () => folder.open(written))
  const entries = found && await report.attempt({ file: found.file }, () => readJsonEntries(found.path, found.file, report))
  return entries && checkFields(schema, entries, found.file, report)
}
