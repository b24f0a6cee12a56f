import { sortBy } from 'lodash-es'
import type { Field } from '../../../core/edit/index.ts'

/** @param order The sections that come first. Any other follows, so that no key is ever left out. */
export function formSections(fields: Field[], order: string[]): { name: string, fields: Field[] }[] {
  const names = [...new Set(fields.map(({ section = 'More' }) => section))]
  return sortBy(names, name => order.includes(name) ? order.indexOf(name) : order.length)
    .map(name => ({ name, fields: fields.filter(({ section = 'More' }) => section === name) }))
}
