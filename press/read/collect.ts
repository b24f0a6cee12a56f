import { truncate } from 'lodash-es'
import { z } from 'zod'
import { LINK_SYNONYMS, PATH_KEYS, PROSE_KEYS } from '../../core/album/schema.ts'
import type { Report, Source } from '../problems.ts'
import { wouldHold } from './held.ts'
import type { JsonEntry, JsonValue } from './json.ts'
import { foldKey, likelyMeant } from './keys.ts'
import { readText, type TextKind, unescapeText } from './strings.ts'

export type KeyPath = readonly PropertyKey[]

interface Place {
  source: Source
  written: string
}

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
  readonly places = new Map<string, Place>()
  /** Unknown keys, by the name of the key that each may have been meant for */
  readonly misspelt = new Map<string, JsonEntry>()
  readonly #report: Report

  constructor(report: Report) {
    this.#report = report
  }

  object(entries: JsonEntry[], schema: z.ZodObject, path: KeyPath = []): Record<string, unknown> {
    const values: Record<string, unknown> = {}
    for (const entry of entries) {
      const key = knownKey(entry.key, schema, path)
      if (!key) {
        this.#stray(entry, schema, path)
        continue
      }
      const field = schema.shape[key]
      const value = this.#value(entry.value, field, [...path, key], entry.source)
      // Null means "not given", and so does a blank left in a template.
      if (value === null || (value === '' && z.safeParse(field, undefined).success)) continue
      if (key in values) this.#report.error(entry.source, `"${nameOf([...path, key])}" is given twice. Keep one.`)
      values[key] = value
    }
    return values
  }

  #stray(entry: JsonEntry, schema: z.ZodObject, path: KeyPath): void {
    if (foldKey(entry.key) === '$schema') return
    const meant = likelyMeant(entry.key, Object.keys(schema.shape))
    if (meant) this.misspelt.set(nameOf([...path, meant]), entry)
    if (wouldHold(meant, entry.value.content)) {
      const advice = `Did you mean "${meant}"? Correct it or take it out, so that nothing is published too early.`
      return this.#report.error(entry.source, `"${truncate(entry.key)}" is not a known key. ${advice}`)
    }
    const within = path.length ? ` of "${nameOf(path)}"` : ''
    this.#report.warn(entry.source, `"${truncate(entry.key)}" is not a known key${within}, and is ignored.${meant ? ` Did you mean "${meant}"?` : ''}`)
  }

  #value(value: JsonValue, field: z.core.$ZodType | undefined, path: KeyPath, source: Source): unknown {
    this.places.set(nameOf(path), { source, written: value.written })
    const schema = unwrap(field)
    const element = schema instanceof z.ZodArray ? schema.element : undefined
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
        if (schema instanceof z.ZodRecord || schema instanceof z.ZodUnion) return this.#record(value.content, schema, path)
        if (!(element instanceof z.ZodObject)) return {}
        return path[0] === 'links' ? this.#links(value, element, path) : [this.#value(value, element, [...path, 0], source)]
    }
  }

  /** An object whose keys are the editor's own */
  #record(entries: JsonEntry[], schema: z.ZodRecord | z.ZodUnion, path: KeyPath): Record<string, unknown> {
    const values = new Map<string, unknown>()
    for (const { key: written, value, source } of entries) {
      const key = unescapeText(written)
      if (values.has(key)) this.#report.error(source, `"${nameOf([...path, key])}" is given twice. Keep one.`)
      values.set(key, this.#value(value, 'valueType' in schema ? schema.valueType : undefined, [...path, key], source))
    }
    return Object.fromEntries([...values].filter(([, value]) => value !== null && value !== ''))
  }

  #text(written: string, path: KeyPath, source: Source): string {
    const { text, error, warning } = readText(written, textKindAt(path))
    if (error) this.#report.error(source, `"${nameOf(path)}" ${error}`)
    if (warning) this.#report.warn(source, `"${nameOf(path)}" ${warning}`)
    return text
  }

  /** An object in place of the list is one link, or else addresses under their titles. */
  #links(value: JsonValue & { kind: 'object' }, link: z.ZodObject, path: KeyPath): unknown[] {
    if (value.content.some(({ key }) => knownKey(key, link, path) === 'url')) return [this.#value(value, link, [...path, 0], value.source)]
    return value.content.map((entry, index) => ({
      title: this.#text(entry.key, [...path, index, 'title'], entry.source),
      url: this.#value(entry.value, undefined, [...path, index, 'url'], entry.source),
    }))
  }
}
