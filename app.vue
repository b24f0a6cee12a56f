<script setup lang="ts">
import { NuxtPage } from '#components'
import { useHead, useRuntimeConfig, useState } from '#imports'
import { toRaw } from 'vue'
import { provideAlbum } from './composables/useAlbum.ts'
import { provideDeck } from './composables/useDeck.ts'
import type { Album } from './core/album/pressed.ts'

const album = toRaw(useState<Album>('album').value)
const baseUrl = useRuntimeConfig().app.baseURL
provideAlbum({ album, baseUrl })
provideDeck(album, baseUrl)

useHead({
  htmlAttrs: { lang: album.lang },
  link: [{ rel: 'icon', type: 'image/svg+xml', href: `${baseUrl}icon.svg` }],
  meta: [{ name: 'theme-color', content: '#0b1617' }],
})
</script>

<template>
  <NuxtPage />
</template>
