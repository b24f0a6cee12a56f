import { defineCollection, defineCollectionSource, defineContentConfig } from '@nuxt/content'
import { useNuxt } from '@nuxt/kit'
import { omit } from 'lodash-es'
import { z } from 'zod'
import type { ModuleOptions } from './modules/shuffledeck.ts'

type Content = NonNullable<ModuleOptions['content']>

/**
 * Nuxt Content checks nothing, so its collections hold only what press/ has read and checked.
 * Each record is one JSON column: columns of their own would read a title of "NULL" as no title.
 */
function collectionOf(recordsOf: (content: Content) => object[]): ReturnType<typeof defineCollection> {
  // Asked each time, since one process may load Nuxt twice and this file once.
  function records(): object[] {
    const content = (useNuxt().options as { shuffledeck?: ModuleOptions }).shuffledeck?.content
    return content ? recordsOf(content) : []
  }
  return defineCollection({
    type: 'data',
    schema: z.object({ position: z.int(), record: z.record(z.string(), z.unknown()) }),
    source: defineCollectionSource({
      getKeys: async () => records().map((_, position) => `${position}.json`),
      getItem: async key => JSON.stringify({ position: parseInt(key), record: records()[parseInt(key)] }),
    }),
  })
}

export default defineContentConfig({
  collections: {
    details: collectionOf(({ album }) => [omit(album, 'cards')]),
    cards: collectionOf(({ album }) => album.cards),
    pages: collectionOf(({ pages }) => pages),
  },
})
