import { readFileSync, statSync } from 'node:fs'
import type { z } from 'zod'
import { LIMITS } from '../../../../core/album/limits.ts'
import { faultOf, InputError, type Problem, Report, type Source } from '../../../system/problems.ts'
import type { AlbumFolder } from '../folder.ts'
import { FieldCollector } from './collect.ts'
import { type JsonEntry, parseJsonEntries } from '../../json/parse.ts'
import { fault } from '../../../system/fault.ts'
import { settleValues } from './wrong-values.ts'

export interface Fields<T> {
  values: T
  /** The keys that were given a wrong value, and are not among the values */
  ignored: string[]
  /** Where a key stands, or just its file if it is not there. `sourceOf('theme', 'ink')` finds an inner one. */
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
  /** There are none if a value is an error. */
  fields?: Fields<T>
}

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
  const collector = new FieldCollector(file, report)
  const written = collector.object(entries, schema)
  const values = settleValues(schema, written, collector, report)
  return {
    written,
    keyAt: source => collector.keyAt(source),
    fields: values && {
      values,
      ignored: Object.keys(written).filter(key => !(key in values)),
      sourceOf: (...path) => collector.sourceAt(path),
    },
  }
}

/** What the bytes of a file hold */
export function parseJsonFile<Schema extends z.ZodObject>(
  bytes: Buffer, file: string, schema: Schema, report: Report,
): Content<z.output<Schema>> {
  refuseLong(bytes.length, LIMITS.jsonBytes, 'JSON')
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

export function refuseLong(bytes: number, limit: number, kind: string): void {
  if (bytes <= limit) return
  throw new InputError(fault('too-large', { limit }, `The file is over the limit of ${limit / 1024} KiB for ${kind}.`))
}

export async function readJsonFile<Schema extends z.ZodObject>(
  folder: AlbumFolder, name: string, schema: Schema, report: Report,
): Promise<JsonFile<z.output<Schema>>> {
  let found: { file: string, path?: string } = { file: name }
  try {
    let bytes = folder.unsaved.get(name)
    if (!bytes) {
      const opened = await folder.open(name)
      found = opened
      refuseLong(statSync(opened.path).size, LIMITS.jsonBytes, 'JSON')
      // Hundreds of small files are read far sooner without a turn of the event loop for each.
      bytes = readFileSync(opened.path)
    }
    return { ...found, bytes, ...parseJsonFile(bytes, found.file, schema, report) }
  }
  catch (error) {
    report.error({ file: found.file }, faultOf(found.file, error))
    return found
  }
}
