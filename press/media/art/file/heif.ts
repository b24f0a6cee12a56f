// The items of an AVIF or HEIC file: its pictures, and the data that goes with them.
import { times } from 'lodash-es'
import { bodyOf, boxesIn, type FileBox, numbersIn, VERSION_BYTES } from './boxes.ts'

export interface Item {
  id: number
  type: string
  /** Its type and name, where the file lists them */
  entry: Buffer
  /** The parts of the file that hold it */
  extents: Buffer[]
  isThumbnail: boolean
}

/** An item's place counts from the start of the file, unless it has this method. */
const IN_ITEM_DATA = 1

export const boxesOfMeta = (meta: Buffer = Buffer.alloc(0)): FileBox[] => boxesIn(meta.subarray(VERSION_BYTES))

/** A box's first version has short numbers for items. */
const idSizeIn = (body: Buffer): number => body[0] ? 4 : 2

function extentsById(file: Buffer, meta: FileBox[]): Map<number, Buffer[]> {
  const places = bodyOf(meta, 'iloc')
  if (!places) return new Map()
  const version = places[0]!
  const next = numbersIn(places, VERSION_BYTES)
  const nextPair = (): number[] => {
    const byte = next(1)
    return [byte >> 4, byte & 15]
  }
  const [offsetSize = 0, lengthSize = 0] = nextPair()
  const [baseSize = 0, indexSize = 0] = nextPair()
  const idSize = version < 2 ? 2 : 4
  const entries = new Map<number, Buffer[]>()
  for (let left = next(idSize); left > 0; left--) {
    const id = next(idSize)
    const home = version && next(2) === IN_ITEM_DATA ? bodyOf(meta, 'idat')! : file
    // Which file holds the item, and below an extent's number. Neither is needed.
    next(2)
    const base = next(baseSize)
    entries.set(id, times(next(2), () => {
      if (version) next(indexSize)
      const start = base + next(offsetSize)
      return home.subarray(start, start + next(lengthSize))
    }))
  }
  return entries
}

function thumbnailIds(meta: FileBox[]): number[] {
  const references = bodyOf(meta, 'iref')
  if (!references) return []
  const thumbnails = boxesIn(references.subarray(VERSION_BYTES)).filter(({ type }) => type === 'thmb')
  return thumbnails.map(({ body }) => body.readUIntBE(0, idSizeIn(references)))
}

export function itemsOf(file: Buffer, meta: FileBox[]): Item[] {
  const list = bodyOf(meta, 'iinf')
  if (!list) return []
  const extents = extentsById(file, meta)
  const thumbnails = thumbnailIds(meta)
  return boxesIn(list.subarray(VERSION_BYTES + idSizeIn(list))).map(({ body }) => {
    const idSize = body[0]! < 3 ? 2 : 4
    const id = body.readUIntBE(VERSION_BYTES, idSize)
    // Two bytes about encryption lie between.
    const entry = body.subarray(VERSION_BYTES + idSize + 2)
    const type = entry.toString('latin1', 0, 4)
    return { id, type, entry, extents: extents.get(id) ?? [], isThumbnail: thumbnails.includes(id) }
  })
}

/** Those of the main picture come first. A thumbnail or a gain map has its own, and so may a tile. */
export function propertiesOf(file: Buffer): FileBox[] {
  const meta = boxesOfMeta(bodyOf(boxesIn(file), 'meta'))
  const primary = bodyOf(meta, 'pitm')!
  const primaryId = primary.readUIntBE(VERSION_BYTES, idSizeIn(primary))
  const tables = boxesIn(bodyOf(meta, 'iprp')!)
  const all = boxesIn(bodyOf(tables, 'ipco')!)
  const owners = bodyOf(tables, 'ipma')!
  const next = numbersIn(owners, VERSION_BYTES)
  const hasLongIndices = owners[3]! & 1
  // The top bit marks a property as essential.
  const nextIndex = (): number => hasLongIndices ? next(2) & 0x7FFF : next(1) & 0x7F
  for (let left = next(4); left > 0; left--) {
    const id = next(idSizeIn(owners))
    const indices = times(next(1), nextIndex)
    if (id === primaryId) return [...indices.flatMap(index => all[index - 1] ?? []), ...all]
  }
  return all
}
