// Marks of a draft that stand outside a file's keys: in its name, or in a page's text.
import { posix } from 'node:path'
import type { Report } from '../../../system/problems.ts'
import type { ReleaseKeys } from './held.ts'
import { foldKey } from '../keys/spelling.ts'
import { lineCouldHold } from './stray-keys.ts'
import { fault } from '../../../system/fault.ts'

const MARK = '(draft|private|hidden|unreleased|wip)'
/** Set off from the rest of the name, since "hidden-track" and "Private Road" are titles. */
const MARKS_IN_NAME = [
  new RegExp(String.raw`[.([]${MARK}[.)\]]`, 'i'),
  new RegExp(String.raw`(?<!\p{L})${MARK.toUpperCase()}(?!\p{L})`, 'u'),
]
const KEY_AND_VALUE = /(?:^[^\p{L}\n]*|[{,]\s*["'])([\p{L}_-]+)["']?[ \t]*[:=][ \t]*["']?([^"'\n,}>]*)/gmu
const OPENING_NOTE = /^\s*(?:<!--|%%)\s*(draft|do not publish|don['’]t publish)\b(?!:)/i

const HOW_TO_HOLD = 'Put "draft: true" or "releaseDate: 2027-03-05" at the very top, between two lines of ---.'

export function refuseMarkInName(file: string, keys: ReleaseKeys & { title?: string }, report: Report): void {
  if (keys.draft !== undefined || keys.releaseDate) return
  const mark = MARKS_IN_NAME.map(pattern => pattern.exec(posix.basename(file))?.[1]).find(Boolean)
  if (!mark || keys.title?.toLowerCase().includes(mark.toLowerCase())) return
  const message = `"${mark}" in a file's name does not keep it off the site. `
    + 'For that, use "draft" with true. If it is ready, rename it, or use "draft" with false.'
  report.error({ file }, fault('unclear-hold', { mark, place: 'name' }, message))
}

/**
 * Front matter that lacks a line of dashes, or comes too late, would be published as text, with all that follows.
 * @param body A page's Markdown, without the front matter that was found.
 */
export function refuseMarkInText(body: string, file: string, report: Report): void {
  const note = OPENING_NOTE.exec(body)?.[1]
  if (note) {
    const message = `"${note}" in a comment does not keep the page off the site. ${HOW_TO_HOLD}`
    return report.error({ file }, fault('unclear-hold', { mark: note, place: 'text' }, message))
  }

  const opening = /^\n?(?:[^\s#].*\n?)+/.exec(body)?.[0] ?? ''
  const prose = body.replace(/^```[^]*?^```/gm, code => code.replace(/[^\n]/g, ' '))
  for (const { 1: name = '', 2: written = '', index } of prose.matchAll(KEY_AND_VALUE)) {
    const value = written.replace(/[\s-]+$/, '')
    // Further down, "Release: 5 March" is the page's own news.
    const isKey = index < opening.length || /^(?:true|false)$/i.test(value) || foldKey(name) === 'releasedate'
    if (!isKey || !lineCouldHold(name, value)) continue
    const line = body.slice(0, index + 1).split('\n').length
    const message = `"${name}" is not in front matter, so it would not keep the page off the site. `
      + `${HOW_TO_HOLD} If it is the page's own text, put a # heading above it.`
    return report.error({ file, line }, fault('unclear-hold', { mark: name, place: 'text' }, message))
  }
}
