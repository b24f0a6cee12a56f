import { partition, truncate } from 'lodash-es'
import { z } from 'zod'
import { DAY_KEYS, LINK_SYNONYMS, PATH_KEYS, PROSE_KEYS } from '../../../../core/album/schema.ts'
import type { Report, Source } from '../../../system/problems.ts'
import { readDay } from '../holds/days.ts'
import type { JsonEntry, JsonValue } from '../../json/parse.ts'
import { foldKey, isOwnKey, likelyMeant } from './spelling.ts'
import { adviceOnHolding, couldHold } from '../holds/stray-keys.ts'
import { readText, type TextKind, unescapeText } from '../../json/strings.ts'
import { fault, type Fault } from '../../../system/fault.ts'

export type KeyPath = (string | number)[]

interface Place {
  source: Source
  written: string
  /** Why the value could not be made out, where the schema cannot tell */
  doubt?: string
}

const SOME_ADDRESS = /https?:|\w\.[a-z]{2}/i

/** Such as `theme.accent`, or `links[0].url`. */
export const nameOf = (path: KeyPath): string => z.core.toDotPath(path)

/** The schema of the value itself, without its default and its other spellings */
export function unwrap(schema?: z.core.$ZodType): z.core.$ZodType | undefined {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return unwrap(schema.unwrap())
  return schema instanceof z.ZodPipe ? unwrap(schema.out) : schema
}

function textKindAt(path: KeyPath): TextKind {
  if (PROSE_KEYS.includes(String(path[0]))) return 'prose'
  return PATH_KEYS.includes(String(path.at(-1))) ? 'path' : 'line'
}

function knownKey(written: string, schema: z.ZodObject, path: KeyPath): string | undefined {
  const folded = foldKey(unescapeText(written))
  const meant = path[0] === 'links' && Object.hasOwn(LINK_SYNONYMS, folded) ? LINK_SYNONYMS[folded] : folded
  return Object.keys(schema.shape).find(key => foldKey(key) === meant)
}

/** Gathers one file's values under the schema's own keys, at every depth, and remembers where each stood. */
export class FieldCollector {
  /** By `nameOf` */
  readonly #places = new Map<string, Place>()
  /** Unknown keys, by the name of the key that each may have been meant for */
  readonly misspelt = new Map<string, JsonEntry>()
  readonly #file: string
  readonly #report: Report

  constructor(file: string, report: Report) {
    this.#file = file
    this.#report = report
  }

  /** Of the value, or else of the nearest one that holds it */
  sourceAt(path: KeyPath): Source {
    if (!path.length) return { file: this.#file }
    return this.#places.get(nameOf(path))?.source ?? this.sourceAt(path.slice(0, -1))
  }

  /** A bare address stands for a whole link, so it is also the place of that link's "url". */
  placeOf(path: KeyPath): Place | undefined {
    const holders = path.map((_, depth) => this.#places.get(nameOf(path.slice(0, depth + 1))))
    return holders.at(-1) ?? holders.findLast(place => place && !/^[{[]/.test(place.written))
  }

  keyAt({ line, column }: Source): string | undefined {
    return [...this.#places].find(([, { source }]) => source.line === line && source.column === column)?.[0]
  }

  object(entries: JsonEntry[], schema: z.ZodObject, path: KeyPath = []): Record<string, unknown> {
    const values: Record<string, unknown> = {}
    const strays: JsonEntry[] = []
    for (const entry of entries) {
      if (isOwnKey(entry.key)) continue
      const key = knownKey(entry.key, schema, path)
      if (!key) {
        strays.push(entry)
        continue
      }
      const field = schema.shape[key]
      const value = this.#value(entry.value, field, [...path, key], entry.source)
      // Null means "not given", and so does a blank left in a template.
      if (value === null || (value === '' && z.safeParse(field, undefined).success)) continue
      if (key in values) this.#repeated([...path, key], entry.source)
      values[key] = value
    }
    const isKeptOff = ['draft', 'unlisted'].some(key => schema.shape[key]?.safeParse(values[key]).data)
    for (const entry of strays) this.#stray(entry, schema, path, isKeptOff)
    return values
  }

  #repeated(path: KeyPath, source: Source): void {
    this.#report.error(source, fault('repeated-key', {}, `"${nameOf(path)}" is given twice. Keep one.`))
  }

  /** @param isKeptOff A known key holds the same thing back, so no stray one can let it out. */
  #stray(entry: JsonEntry, schema: z.ZodObject, path: KeyPath, isKeptOff: boolean): void {
    const known = Object.keys(schema.shape)
    const meant = likelyMeant(entry.key, known)
    if (meant) this.misspelt.set(nameOf([...path, meant]), entry)
    const name = truncate(entry.key)
    const unknown = `"${name}" is not a known key${path.length ? ` of "${nameOf(path)}"` : ''}`
    if (isKeptOff || !couldHold(entry, meant)) {
      const advice = meant ? ` Did you mean "${meant}"?` : ''
      const message = `${unknown}, and is ignored.${advice}`
      return this.#report.warn(entry.source, fault('unknown-key', { key: name, meant }, message))
    }
    const message = `${unknown}, and may be meant to hold something back. ${adviceOnHolding(known)} `
      + `If it is only a note of your own, name it "x-${name}".`
    this.#report.error(entry.source, fault('unclear-hold', { mark: name, place: 'key' }, message))
  }

  #value(value: JsonValue, field: z.core.$ZodType | undefined, path: KeyPath, source: Source): unknown {
    this.#places.set(nameOf(path), { source, written: value.written })
    const schema = unwrap(field)
    const element = schema instanceof z.ZodArray ? schema.element : undefined
    if (DAY_KEYS.includes(nameOf(path)) && value.content) return this.#day(value, path, source)
    switch (value.kind) {
      case 'text':
        return this.#text(value.content, path, source)
      case 'word':
        // As written, so that a title of 1.10 keeps its zero.
        return typeof value.content === 'number' && schema instanceof z.ZodString ? value.written : value.content
      case 'list':
        return value.content.map((item, index) => this.#value(item, element, [...path, index], item.source))
      case 'object':
        if (schema instanceof z.ZodObject) return this.object(value.content, schema, path)
        if (schema instanceof z.ZodRecord) return this.#record(value.content, schema.valueType, path)
        if (schema instanceof z.ZodUnion) return this.#record(value.content, undefined, path)
        if (!(element instanceof z.ZodObject)) return {}
        if (path[0] === 'links') return this.#links(value, element, path)
        return [this.#value(value, element, [...path, 0], source)]
    }
  }

  /** What cannot be read as a day is left for the schema to refuse. */
  #day(value: JsonValue, path: KeyPath, source: Source): string {
    const text = value.kind === 'text' ? this.#text(value.content, path, source) : value.written
    const { day = text, doubt } = readDay(text)
    this.#places.set(nameOf(path), { source, written: value.written, doubt })
    return day
  }

  /** An object whose keys are the band's to choose */
  #record(entries: JsonEntry[], field: z.core.$ZodType | undefined, path: KeyPath): Record<string, unknown> {
    const values = new Map<string, unknown>()
    for (const { key: written, value, source } of entries) {
      const key = unescapeText(written)
      if (isOwnKey(key)) continue
      if (values.has(key)) this.#repeated([...path, key], source)
      values.set(key, this.#value(value, field, [...path, key], source))
    }
    return Object.fromEntries([...values].filter(([, value]) => value !== null && value !== ''))
  }

  #text(written: string, path: KeyPath, source: Source): string {
    const { text, error, warning } = readText(written, textKindAt(path))
    const doubt = (reason: string): Fault => fault('doubtful-text', { path, reason }, `"${nameOf(path)}" ${reason}`)
    if (error) this.#report.error(source, doubt(error))
    if (warning) this.#report.warn(source, doubt(warning))
    return text
  }

  /** An object in place of the list is one link, or else addresses under their titles. */
  #links(value: JsonValue & { kind: 'object' }, link: z.ZodObject, path: KeyPath): unknown[] {
    const isOneLink = value.content.some(({ key }) => knownKey(key, link, path) === 'url')
    if (isOneLink) return [this.#value(value, link, [...path, 0], value.source)]
    // These keys are titles, so "X-Ray Records" is a link.
    const entries = value.content.filter(({ key }) => !key.startsWith('x-'))
    // To pass over `"draft": true` as a wrong address would publish the links beside it.
    const [holds, links] = partition(entries, entry => !SOME_ADDRESS.test(entry.value.written) && couldHold(entry))
    for (const entry of holds) this.#stray(entry, link, path, false)
    return links.map((entry, index) => ({
      title: this.#text(entry.key, [...path, index, 'title'], entry.source),
      url: this.#value(entry.value, undefined, [...path, index, 'url'], entry.source),
    }))
  }
}
