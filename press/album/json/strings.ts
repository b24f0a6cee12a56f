// Turns what stands between two quotes into the text that was meant.
import { holdsKey, QUOTES } from './quotes.ts'

export type TextKind = 'path' | 'prose' | 'line'

export interface Reading {
  text: string
  /** Each goes on from the key's name. */
  error?: string
  warning?: string
}

const ESCAPE = /\\(u[\da-fA-F]{4}|[^])/g
const CONTROL_ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }
/** Word's soft break is a vertical tab. */
const LINE_BREAK = /\r\n?|[\v\u0085\u2028\u2029]/g
/** Joiners and direction marks are not among these: scripts and emoji need them. */
export const INVISIBLE = /[\u200B\u2060\uFEFF]/g
/** With the rest of a terminal's colour code, if it starts one. */
const STRAY_CONTROL = /[^\P{Cc}\n\t](?:\[[\d;]*m)?/gu
const IF_BACKSLASH = 'If a backslash was meant, write it as \\\\.'

const standsForItself = (code: string): boolean => `\\/${QUOTES}`.includes(code)

export function unescapeText(written: string): string {
  return written.replace(ESCAPE, (escape, code: string) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16))
    return CONTROL_ESCAPES[code] ?? (standsForItself(code) ? code : escape)
  })
}

const asOneLine = (text: string): string => text.replace(/\s+/g, space => /[\n\t]/.test(space) ? ' ' : space).trim()

export function readText(written: string, kind: TextKind): Reading {
  const codes = Array.from(written.matchAll(ESCAPE), ([, code]) => code!)
  const letters = codes.filter(code => code.length === 1 && !standsForItself(code))
  // No path holds a tab or a form feed, so the \f and \t of assets\fronts\tide.png are not escapes.
  const isLiteral = kind === 'path' && letters.length > 0
  const unescaped = isLiteral ? written : unescapeText(written)
  const whole = unescaped.toWellFormed().replace(LINE_BREAK, '\n').replace(INVISIBLE, '')
  const visible = whole.replace(STRAY_CONTROL, '')
  const text = kind === 'prose' ? visible : asOneLine(visible)
  if (isLiteral) return { text }

  const unknown = letters.find(code => !CONTROL_ESCAPES[code])
  if (unknown) return { text, error: `holds \\${unknown}, which means nothing in JSON. Write a backslash as \\\\.` }
  if (visible !== whole) return { text, warning: `holds a control character, which is left out. ${IF_BACKSLASH}` }
  if (kind === 'line' && letters.length && /[\n\t]/.test(visible.trim())) {
    return { text, warning: `is one line, so its \\${letters[0]} is read as a space. ${IF_BACKSLASH}` }
  }
  if (!holdsKey(written)) return { text }
  return { text, warning: 'seems to hold the next key. Check that its closing quote is a straight one (").' }
}
