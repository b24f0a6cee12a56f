<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import type { PageNode } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'
import { PageBody } from './PageBody.ts'
import PageLinks from './PageLinks.vue'

const HeldMark = import.meta.env.SHUFFLEDECK_PREVIEW && defineAsyncComponent(() => import('../preview/HeldMark.vue'))

defineProps<{ title: string, nodes?: PageNode[], heldUntil?: string }>()
defineEmits<{ retry: [] }>()

const { album, baseUrl } = useAlbum()
const { t } = useText()
</script>

<template>
  <article>
    <HeldMark
      v-if="HeldMark && heldUntil"
      :until="heldUntil"
      is-in-flow
    />
    <p class="eyebrow">
      {{ joinIsolated(album.artist, album.title) }}
    </p>
    <h1
      tabindex="-1"
      dir="auto"
      :lang="album.lang"
    >
      {{ title }}
    </h1>
    <PageBody
      v-if="nodes"
      class="body"
      :nodes
      :base-url
      :lang="album.lang"
    />
    <template v-else>
      <p role="alert">
        {{ t('partNotLoaded') }}
      </p>
      <button
        class="pill again"
        type="button"
        @click="$emit('retry')"
      >
        {{ t('tryAgain') }}
      </button>
    </template>
    <PageLinks
      v-if="(album.pages?.length ?? 0) > 1"
      class="others"
    />
  </article>
</template>

<style scoped>
article {
  max-width: 42rem;
  margin: clamp(8px, 4vh, 40px) auto 0;
  overflow-wrap: anywhere;
}

.eyebrow {
  color: var(--color-accent);
}

h1 {
  margin-bottom: 0.6em;
  font: 360 clamp(2rem, 5vw, 3.4rem) / 1.15 var(--font-display);
  letter-spacing: -0.02em;
}

.body {
  font-size: 1.08rem;
  line-height: 1.6;
}

.body :deep(:is(p, ul, ol, blockquote, pre, .table)) {
  margin-bottom: 1em;
}

.body :deep(li > *) {
  margin-bottom: 0.3em;
}

.body :deep(:is(h2, h3, h4, h5, h6)) {
  margin: 1.5em 0 0.45em;
  font: 500 1.15rem / 1.25 var(--font-display);
}

.body :deep(h2) {
  font-size: 1.65rem;
  font-weight: 400;
}

.body :deep(a) {
  color: var(--color-accent);
  text-decoration: underline;
  text-underline-offset: 3px;
}

.body :deep(img) {
  display: block;
  max-width: 100%;
  height: auto;
  margin: 1.4em auto;
  border-radius: 8px;
}

.body :deep(blockquote) {
  padding-inline-start: 1em;
  border-inline-start: 2px solid var(--color-accent);
  color: var(--color-quiet);
}

.body :deep(pre) {
  padding: 12px 16px;
  border-radius: 8px;
  background: var(--color-hover);
  white-space: pre-wrap;
}

/* A table that is too wide scrolls, and its words stay whole. */
.body :deep(.table) {
  overflow-x: auto;
  scrollbar-color: var(--color-unloaded) transparent;
}

.body :deep(table) {
  width: 100%;
  border-collapse: collapse;
  overflow-wrap: normal;
}

.body :deep(.unbroken) {
  white-space: nowrap;
}

.body :deep(:is(th, td)) {
  padding-block: 0.45em;
  padding-inline: 0 clamp(0.7em, 2.5vw, 1em);
  border-bottom: 1px solid var(--color-line);
  text-align: start;
}

.body :deep(:is(th, td):last-child) {
  padding-inline-end: 0;
}

.body :deep(hr) {
  margin-block: 2em;
  border: 0;
  border-top: 1px solid var(--color-line);
}

.again {
  margin-top: 16px;
}

@media (width < 480px) {
  .body :deep(table) {
    font-size: 0.92rem;
    line-height: 1.35;
  }
}

.others {
  margin-top: 40px;
  border-top: 1px solid var(--color-line);
}
</style>
