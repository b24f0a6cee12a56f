// Between a key's value in its file and the text in its box. The server judges the value.
import type { Field } from '../../../core/edit/index.ts'

type Control = Field['control']

const PLAIN_NUMBER = /^-?(?:\d+(?:\.\d+)?|\.\d+)$/

const asNumber = (text: string): string | number => PLAIN_NUMBER.test(text) ? Number(text) : text

export function textOf(control: Control, value: unknown): string {
  if (Array.isArray(value)) return value.join(control === 'prose' ? '\n' : ', ')
  return typeof value === 'object' ? JSON.stringify(value) : String(value ?? '')
}

export function valueOf(control: Control, typed: string): unknown {
  const text = typed.trim()
  if (!text) return undefined
  switch (control) {
    case 'number':
    case 'length': return asNumber(text)
    case 'point': return text.split(/[\s,%]+/).filter(Boolean).map(asNumber)
    case 'words': return text.split(',').map(word => word.trim()).filter(Boolean)
    default: return text
  }
}
