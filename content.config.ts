import { defineCollection, defineCollectionSource, defineContentConfig } from '@nuxt/content'
import { useNuxt } from '@nuxt/kit'
import { omit } from 'lodash-es'
import { z } from 'zod'
import type { ModuleOptions } from './modules/shuffledeck.ts'

// Nuxt Content checks nothing, so its collections hold only what press/ has read and checked.
const { album, pages = [] } = (useNuxt().options as { shuffledeck?: ModuleOptions }).shuffledeck ?? {}

/** Each record is one JSON column: columns of their own would read a title of "NULL" as no title. */
function collectionOf(records: object[]): ReturnType<typeof defineCollection> {
  return defineCollection({
    type: 'data',
    schema: z.object({ position: z.int(), record: z.record(z.string(), z.unknown()) }),
    source: defineCollectionSource({
      getKeys: async () => records.map((_, position) => `${position}.json`),
      getItem: async key => JSON.stringify({ position: parseInt(key), record: records[parseInt(key)] }),
    }),
  })
}

export default defineContentConfig({
  collections: {
    details: collectionOf(album ? [omit(album, 'cards')] : []),
    cards: collectionOf(album?.cards ?? []),
    pages: collectionOf(pages),
  },
})
