import { readFileSync, statSync } from 'node:fs'
import { omit, truncate } from 'lodash-es'
import type { z } from 'zod'
import { LIMITS } from '../../../../core/album/limits.ts'
import { FORGIVEN_KEYS } from '../../../../core/album/schema.ts'
import { faultOf, InputError, type Problem, Report, type Source } from '../../../system/problems.ts'
import type { AlbumFolder } from '../folder.ts'
import { FieldCollector, type KeyPath, nameOf } from './collect.ts'
import { isPlainlyPast } from '../holds/days.ts'
import { type JsonEntry, parseJsonEntries } from '../../json/parse.ts'

export interface Fields<T> {
  values: T
  /** Where a key stands in its file, or just the file if it is not there. `sourceOf('theme', 'ink')` finds an inner one. */
  sourceOf: (key: keyof T & string, ...inner: (string | number)[]) => Source
}

/** A JSON file of an album, as far as it could be read */
export interface JsonFile<T> {
  file: string
  /** Where it lies on the disk, and what it held */
  path?: string
  bytes?: Buffer
  /** The known keys, under the schema's names and with their values as written. There are none if it is not JSON. */
  written?: Record<string, unknown>
  /** Such as `theme.accent`, for the key that stands at a place */
  keyAt?: (source: Source) => string | undefined
  /** There are none if a value is wrong. */
  fields?: Fields<T>
}

export const IS_IGNORED = ' It is ignored.'

type Content<T> = Pick<JsonFile<T>, 'written' | 'keyAt' | 'fields'>

interface LastRead {
  bytes: Buffer
  schema: z.ZodObject
  content: Content<unknown>
  problems: Problem[]
}

/** The live preview reads the album after each save, and most files are then as they were. */
const lastRead = new Map<string, LastRead>()

/** Checks a file's entries against a schema. Keys match in any letter case, and null means "not given". */
export function checkEntries<Schema extends z.ZodObject>(
  schema: Schema, entries: JsonEntry[], file: string, report: Report,
): Content<z.output<Schema>> {
  const collector = new FieldCollector(report)
  const { places, misspelt } = collector
  const values = collector.object(entries, schema)
  const sourceAt = (path: KeyPath): Source => path.length ? places.get(nameOf(path))?.source ?? sourceAt(path.slice(0, -1)) : { file }

  const whole = schema.safeParse(values)
  // A date that is past holds nothing back, however it is spelt.
  const isPast = typeof values.releaseDate === 'string' && isPlainlyPast(values.releaseDate)
  const forgivable = isPast ? [...FORGIVEN_KEYS, 'releaseDate'] : FORGIVEN_KEYS
  const forgiven = forgivable.filter(key => whole.error?.issues.some(({ path }) => path[0] === key))
  const result = forgiven.length ? schema.safeParse(omit(values, forgiven)) : whole

  for (const { path, message } of whole.error?.issues ?? []) {
    const name = nameOf(path)
    // A bare address stands for a whole link, so the fault in its "url" is shown on the link.
    const holders = path.map((_, depth) => places.get(nameOf(path.slice(0, depth + 1))))
    const written = holders.at(-1)?.written ?? holders.findLast(place => place && !/^[{[]/.test(place.written))?.written
    const stray = misspelt.get(name)
    const shown = written && truncate(written.replace(/\s+/g, ' '), { length: 80 })
    const doubt = holders.at(-1)?.doubt
    const brokenRule = { path, rule: message, isMissing: !shown, doubt }
    const tell = (source: Source, fault: string): void => forgiven.includes(String(path[0]))
      ? report.warn({ ...source, brokenRule, isWrongValue: true }, fault + IS_IGNORED)
      : report.error({ ...source, brokenRule }, fault)
    if (shown) tell(sourceAt(path), `"${name}" ${message}, but is ${shown}.${doubt ? ` ${doubt}` : ''}`)
    else if (stray) tell(stray.source, `There is no "${name}". Did you mean it for "${stray.key}"?`)
    else tell(sourceAt(path), `There is no "${name}". Add one: "${String(path.at(-1))}": "…"`)
  }
  return {
    written: values,
    keyAt: ({ line, column }) =>
      [...places].find(([, { source }]) => source.line === line && source.column === column)?.[0],
    fields: result.success ? { values: result.data, sourceOf: (...path) => sourceAt(path) } : undefined,
  }
}

/** What the bytes of a file hold */
export function parseJsonFile<Schema extends z.ZodObject>(
  bytes: Buffer, file: string, schema: Schema, report: Report,
): Content<z.output<Schema>> {
  refuseLong(bytes.length)
  const last = lastRead.get(file)
  if (last?.schema !== schema || !last.bytes.equals(bytes)) {
    const own = new Report()
    const entries = parseJsonEntries(bytes, file, own)
    const content = entries ? checkEntries(schema, entries, file, own) : {}
    lastRead.set(file, { bytes, schema, content, problems: own.problems })
  }
  const { content, problems } = lastRead.get(file)!
  report.problems.push(...problems)
  return content as Content<z.output<Schema>>
}

function refuseLong(bytes: number): void {
  if (bytes <= LIMITS.jsonBytes) return
  throw new InputError(`The file is over the limit of ${LIMITS.jsonBytes / 1024} KiB for JSON.`)
}

export async function readJsonFile<Schema extends z.ZodObject>(
  folder: AlbumFolder, name: string, schema: Schema, report: Report,
): Promise<JsonFile<z.output<Schema>>> {
  const draft = folder.drafts.get(name)
  let found: { file: string, path?: string } = { file: name }
  try {
    if (!draft) found = await folder.open(name)
    if (!draft) refuseLong(statSync(found.path!).size)
    // Hundreds of small files are read far sooner without a turn of the event loop for each.
    const bytes = draft ?? readFileSync(found.path!)
    return { ...found, bytes, ...parseJsonFile(bytes, found.file, schema, report) }
  }
  catch (error) {
    report.error({ file: found.file }, faultOf(found.file, error))
    return found
  }
}
