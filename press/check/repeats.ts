import { looseName } from '../album/read/folder.ts'
import type { CardSource } from '../album/read/source.ts'
import { fault } from '../system/fault.ts'
import type { Report } from '../system/problems.ts'

export function warnOfRepeatedTitles(cards: CardSource[], report: Report): void {
  for (const [first, ...others] of Map.groupBy(cards, ({ values }) => looseName(values.title)).values()) {
    const otherFile = first!.sourceOf('title').file
    for (const { values, sourceOf } of others) {
      const message = `"${values.title}" is also the title of ${otherFile}. `
        + 'Retitle one, or delete it if it is an old version.'
      report.warn(sourceOf('title'), fault('repeated-value', { key: 'title', otherFile }, message))
    }
  }
}

export function warnOfRepeatedCodes(cards: CardSource[], report: Report): void {
  const withCodes = cards.filter(({ values }) => values.isrc)
  for (const [isrc, [first, ...others]] of Map.groupBy(withCodes, ({ values }) => values.isrc)) {
    const otherFile = first!.sourceOf('isrc').file
    const message = `The ISRC ${isrc} is also that of ${otherFile}. Each recording needs a code of its own.`
    for (const { sourceOf } of others) {
      report.warn(sourceOf('isrc'), fault('repeated-value', { key: 'isrc', otherFile }, message))
    }
  }
}
