import type { Report } from '../system/problems.ts'
import type { CardSource } from '../album/read/source.ts'

export function warnOfRepeatedCodes(cards: CardSource[], report: Report): void {
  for (const [isrc, [first, ...others]] of Map.groupBy(cards, ({ values }) => values.isrc)) {
    for (const { sourceOf } of isrc ? others : []) {
      report.warn(sourceOf('isrc'), `The ISRC ${isrc} is also that of ${first!.sourceOf('isrc').file}. `
      + 'Each recording needs a code of its own.')
    }
  }
}
