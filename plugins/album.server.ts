import { defineNuxtPlugin, queryCollection, useState } from '#imports'
import { markRaw } from 'vue'
import type { Album } from '../core/album/pressed.ts'

// Only at prerender: a query in the browser would download SQLite.
export default defineNuxtPlugin(async () => {
  const album = useState<Album>('album')
  const [sleeve, cards] = await Promise.all([
    queryCollection('sleeve').first(),
    queryCollection('cards').order('position', 'ASC').all(),
  ])
  album.value = markRaw({ ...sleeve!.record, cards: cards.map(({ record }) => record) } as unknown as Album)
})
