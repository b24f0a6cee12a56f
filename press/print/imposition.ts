// Where the cards lie on a sheet. Lengths are in pixels.
import { maxBy, range, sortBy, sum, sumBy, times } from 'lodash-es'
import { BLEED, type Box, type Size } from '../../core/album/paper.ts'
import { INK_MARGIN, MARGIN, MM } from './papers.ts'

export interface Slot {
  cut: Box
  /** With as much of the bleed as there is room for */
  printed: Box
  /** Clockwise, in degrees */
  turn: 0 | 90 | -90
}

interface Column extends Size {
  turn: Slot['turn']
  rows: number
}

/** A card's place along one side of the sheet */
interface Extent {
  start: number
  printedStart: number
  printedLength: number
}

/** A narrower strip cannot be cut out, so the cards share one cut instead. */
const LEAST_GUTTER = 1.5 * MM

/** Centres cards along one side of the sheet. The room that is left over becomes bleed. */
function spread(lengths: number[], side: number): Extent[] {
  const share = (side - 2 * MARGIN - sum(lengths)) / lengths.length
  const gutter = share < LEAST_GUTTER ? 0 : Math.min(share, 2 * BLEED)
  const margin = (side - sum(lengths) - gutter * (lengths.length - 1)) / 2
  const outerBleed = Math.min(BLEED, margin - INK_MARGIN)
  return lengths.map((length, index) => {
    const start = margin + sum(lengths.slice(0, index)) + index * gutter
    const before = index === 0 ? outerBleed : gutter / 2
    const after = index === lengths.length - 1 ? outerBleed : gutter / 2
    return { start, printedStart: start - before, printedLength: before + length + after }
  })
}

/** Upright columns beside turned ones, so that every cut runs straight across what is left of the sheet */
function fullestColumns({ width, height }: Size, paper: Size): Column[] {
  const roomAcross = paper.width - 2 * MARGIN
  const roomDown = paper.height - 2 * MARGIN
  const upright: Column = { width, height, turn: 0, rows: Math.floor(roomDown / height) }
  const turned: Column = { width: height, height: width, turn: 90, rows: Math.floor(roomDown / width) }
  const choices = range(Math.floor(roomAcross / width), -1, -1).map((uprights) => {
    const turneds = Math.floor((roomAcross - uprights * width) / height)
    return [...times(uprights, () => upright), ...times(turneds, () => turned)]
  })
  return maxBy(choices, columns => sumBy(columns, 'rows'))!
}

/** A sheet that is not full has more room for bleed. */
function columnsFor(count: number, fullest: Column[]): Column[] {
  const needed = fullest.filter((_, index) => sumBy(fullest.slice(0, index), 'rows') < count)
  return needed.map(column => ({ ...column, rows: Math.min(column.rows, count) }))
}

/**
 * @param size A card's, with its bleed
 * @param count By default, as many as the sheet holds
 */
export function slotsOf(size: Size, paper: Size, count: number = Infinity): Slot[] {
  const cut = { width: size.width - 2 * BLEED, height: size.height - 2 * BLEED }
  const columns = columnsFor(count, fullestColumns(cut, paper))
  const across = spread(columns.map(column => column.width), paper.width)
  const slots = columns.flatMap(({ width, height, turn, rows }, index) => {
    const x = across[index]!
    return spread(times(rows, () => height), paper.height).map(y => ({
      cut: { left: x.start, top: y.start, width, height },
      printed: { left: x.printedStart, top: y.printedStart, width: x.printedLength, height: y.printedLength },
      turn,
    }))
  })
  return sortBy(slots, 'turn', 'cut.top', 'cut.left').slice(0, count)
}

/** The same piece of paper, once the sheet is turned over on its long edge */
export function reverseOf({ cut, printed, turn }: Slot, paper: Size): Slot {
  const mirrored = (box: Box): Box => ({ ...box, left: paper.width - box.left - box.width })
  return { cut: mirrored(cut), printed: mirrored(printed), turn: turn && -turn as Slot['turn'] }
}
