// What becomes of a value that the schema refuses.
import { isPlainObject, omit, pickBy, truncate, uniqBy } from 'lodash-es'
import type { z } from 'zod'
import { DECISIVE_KEYS } from '../../../../core/album/schema.ts'
import { fault } from '../../../system/fault.ts'
import type { Problem, Report } from '../../../system/problems.ts'
import { isPlainlyPast } from '../holds/days.ts'
import { asWarning } from '../holds/held.ts'
import { type FieldCollector, type KeyPath, nameOf } from './collect.ts'

type Values = Record<string, unknown>
type Issue = z.core.$ZodIssue

function wrongValue(collector: FieldCollector, issue: Issue): Problem {
  const path = issue.path as KeyPath
  const rule = issue.message
  const name = nameOf(path)
  const { written, doubt } = collector.placeOf(path) ?? {}
  const stray = written ? undefined : collector.misspelt.get(name)

  function describe(): string {
    if (stray) return `There is no "${name}". Did you mean it for "${stray.key}"?`
    if (!written) return `There is no "${name}". Add one: "${path.at(-1)}": "…"`
    const shown = truncate(written.replace(/\s+/g, ' '), { length: 80 })
    return `"${name}" ${rule}, but is ${shown}.${doubt ? ` ${doubt}` : ''}`
  }
  const source = stray?.source ?? collector.sourceAt(path)
  const values = { path, rule, isMissing: !written, doubt }
  return { level: 'error', ...source, ...fault('wrong-value', values, describe()) }
}

function mayIgnore(schema: z.ZodObject, values: Values, { path }: Issue): boolean {
  const key = String(path[0])
  const value = values[key]
  // A day that is past holds nothing back, however it is spelt.
  if (key === 'releaseDate') return typeof value === 'string' && isPlainlyPast(value)
  const isOptional = schema.shape[key].safeParse(undefined).success
  return isOptional && !DECISIVE_KEYS.includes(key)
}

/** Of a list or a group, only the wrong member goes. */
function withoutValue(values: Values, { path: [first, member] }: Issue): Values {
  const key = String(first)
  const value = values[key]
  if (Array.isArray(value) && typeof member === 'number' && member in value && value.length > 1) {
    return { ...values, [key]: value.toSpliced(member, 1) }
  }
  if (isPlainObject(value) && typeof member === 'string' && Object.hasOwn(value as Values, member)) {
    return { ...values, [key]: pickBy(value as Values, (_, name) => name !== member) }
  }
  return omit(values, key)
}

/** Reports each wrong value. Gives the others, unless a wrong one is an error. */
export function settleValues<Schema extends z.ZodObject>(
  schema: Schema, values: Values, collector: FieldCollector, report: Report,
): z.output<Schema> | undefined {
  let result = schema.safeParse(values)
  const issues = result.error?.issues ?? []
  for (const issue of issues) {
    const error = wrongValue(collector, issue)
    report.problems.push(mayIgnore(schema, values, issue) ? asWarning(error, 'It is ignored.') : error)
  }
  if (!issues.every(issue => mayIgnore(schema, values, issue))) return undefined

  let kept = values
  while (result.error) {
    const wrong = uniqBy(result.error.issues, ({ path }) => path.slice(0, 2).join())
    // From the end, so that the places in a list still hold.
    kept = wrong.reduceRight(withoutValue, kept)
    result = schema.safeParse(kept)
  }
  return result.data
}
