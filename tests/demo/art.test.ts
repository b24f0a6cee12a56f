import { readFileSync } from 'node:fs'
import sharp from 'sharp'
import { beforeAll, describe, expect, it } from 'vitest'
import { drawBack, drawFace } from '../../demo/art/index.ts'
import { stations, trace } from '../../demo/art/kit/paths.ts'
import { SCENES } from '../../demo/art/scenes/index.ts'
import { DEMO_CARDS } from '../../demo/deck.ts'

const THUMBNAIL_WIDTH = 50
/** The part of a thumbnail inside the frame, so that a different title cannot pass for a different picture. */
const PICTURE = { left: 5, top: 12, width: 40, height: 55 }

function thumbnail(svg: string) {
  return sharp(Buffer.from(svg)).resize(THUMBNAIL_WIDTH).removeAlpha()
}

/** Mean difference per channel, from 0 to 255. */
function distance(a: Buffer, b: Buffer): number {
  return a.reduce((sum, value, index) => sum + Math.abs(value - b[index]!), 0) / a.length
}

describe('the demo art', () => {
  let faces: string[]

  beforeAll(() => {
    faces = DEMO_CARDS.map(drawFace)
  }, 30_000)

  it('has one scene for each card, and names a card that has none', () => {
    expect(Object.keys(SCENES)).toEqual(DEMO_CARDS.map(card => card.slug))
    expect(() => drawFace({ ...DEMO_CARDS[0]!, slug: 'the-fool' })).toThrow('the-fool')
  })

  it('is self-contained SVG of 1000 by 1600, with no broken numbers', () => {
    for (const svg of [...faces, drawBack()]) {
      expect(svg).toMatch(/^<svg [^>]*width="1000" height="1600"/)
      expect(svg.match(/<text|<image|<filter|href=|NaN|undefined|Infinity/)?.[0]).toBeUndefined()
    }
  })

  it('draws a card the same whatever was drawn before it', () => {
    for (const index of [51, 30, 14, 0]) expect(drawFace(DEMO_CARDS[index]!)).toBe(faces[index])
    expect(drawBack()).toBe(drawBack())
  })

  it('rasterises every face to a picture unlike any other', async () => {
    const pictures: Buffer[] = []
    for (const svg of faces) pictures.push(await thumbnail(svg).extract(PICTURE).raw().toBuffer())
    pictures.forEach((picture, index) => {
      pictures.slice(0, index).forEach((other, otherIndex) => {
        expect(distance(picture, other), `${DEMO_CARDS[index]!.slug} and ${DEMO_CARDS[otherIndex]!.slug}`).toBeGreaterThan(18)
      })
    })
  }, 60_000)

  it('has a back that looks the same upside down', async () => {
    const upright = await thumbnail(drawBack()).raw().toBuffer()
    const turned = await thumbnail(drawBack()).flip().flop().raw().toBuffer()
    expect(distance(upright, turned)).toBeLessThan(2)
  })

  it('gives each card a description and a reading', () => {
    for (const { slug, suit } of DEMO_CARDS) {
      const { alt, notes } = JSON.parse(readFileSync(new URL(`../../content/cards/${slug}.json`, import.meta.url), 'utf8'))
      expect(alt, slug).toMatch(/^[A-Z].{30,}\.$/)
      expect(notes, slug).toMatch(new RegExp(`^\\w+ of ${suit}\n(\n.+){2,3}$`, 'i'))
    }
  })
})

describe('measuring a path', () => {
  it('spaces stations evenly and turns them with the path', () => {
    expect(stations('M0 0L30 0L30 10', 3)).toEqual([
      { x: 0, y: 0, turn: 0, t: 0 },
      { x: expect.closeTo(20), y: 0, turn: 0, t: 0.5 },
      { x: 30, y: 10, turn: 90, t: 1 },
    ])
  })

  it('refuses commands that it would measure wrongly', () => {
    expect(() => trace('M0 0h10')).toThrow('h10')
  })
})
