<script setup lang="ts">
import { ChevronRight, Share2 } from '@lucide/vue'
import { escape } from 'lodash-es'
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { EMBED_ROUTE, formatCount, fragmentOf, rankOf } from '../../core/index.ts'
import StillCard from '../card/StillCard.vue'
import CopyField from './CopyField.vue'
import DialogSheet from './DialogSheet.vue'

const FANNED = 7

const { album, baseUrl } = useAlbum()
const { order } = useDeck()

const addressOf = (route: string): string => location.origin + baseUrl + route.slice(1) + fragmentOf(order.value)
const link = computed(() => addressOf('/'))
const snippet = computed(() =>
  `<iframe src="${escape(addressOf(EMBED_ROUTE))}" title="${escape(album.title)}" width="100%" height="240" style="max-width:640px;border:0;border-radius:14px" loading="lazy" allow="autoplay"></iframe>`)
const fanned = computed(() => order.value.slice(0, FANNED))
const ranking = computed(() => rankOf(order.value, order.value.toSorted((a, b) => a.slug < b.slug ? -1 : 1)))
/** A long number may break after any comma. */
const breakable = (count: bigint): string[] => formatCount(count).split(/(?<=,)/)

const canShare = 'share' in navigator
// Closing the share sheet rejects too, and the link is still here to copy.
const share = (): Promise<void> => navigator.share({ title: album.title, text: `${album.title}, in my order`, url: link.value }).catch(() => {})
</script>

<template>
  <DialogSheet title="Share this order">
    <div
      class="fan"
      aria-hidden="true"
    >
      <StillCard
        v-for="(card, index) in fanned"
        :key="card.slug"
        :card
        sizes="64px"
        :style="{ '--turn': index - (fanned.length - 1) / 2, 'z-index': FANNED - index }"
      />
    </div>
    <dl class="rank">
      <template
        v-for="(count, name) in { 'This is order': ranking.rank, 'out of': ranking.count }"
        :key="name"
      >
        <dt class="eyebrow">
          {{ name }}
        </dt>
        <dd>
          <template
            v-for="(digits, at) in breakable(count)"
            :key="at"
          >
            {{ digits }}<wbr>
          </template>
        </dd>
      </template>
    </dl>
    <CopyField
      label="Link"
      action="Copy link"
      :text="link"
    >
      <button
        v-if="canShare"
        class="pill quiet"
        type="button"
        @click="share"
      >
        <Share2
          :size="17"
          aria-hidden="true"
        />
        Send it
      </button>
    </CopyField>
    <details>
      <summary>
        <ChevronRight
          :size="16"
          aria-hidden="true"
        />
        Embed it in a page
      </summary>
      <div class="embed">
        <CopyField
          label="Embed code"
          action="Copy code"
          :text="snippet"
          is-quiet
        />
      </div>
    </details>
  </DialogSheet>
</template>

<style scoped>
.fan {
  display: grid;
  justify-content: center;
  padding-block: 4px 16px;
}

.fan > * {
  grid-area: 1 / 1;
  width: 64px;
  box-shadow: 1px 2px 8px rgb(0 0 0 / 50%);
  rotate: calc(var(--turn) * 5.5deg);
  transform-origin: 50% 380%;
}

@media (height < 500px) {
  .fan {
    display: none;
  }
}

.rank {
  font-size: 0.84rem;
  text-align: center;
  text-wrap: balance;
}

dt {
  color: var(--color-accent);
}

dd + dt {
  margin-top: 6px;
}

dd:last-child {
  color: var(--color-quiet);
}

details {
  margin-bottom: -14px;
  border-top: 1px solid var(--color-line);
}

summary {
  display: flex;
  gap: 8px;
  align-items: center;
  min-height: 48px;
  color: var(--color-quiet);
  cursor: pointer;
  list-style: none;
}

summary::-webkit-details-marker {
  display: none;
}

[open] summary svg {
  rotate: 90deg;
}

.embed {
  display: grid;
  gap: 14px;
  padding-bottom: 14px;
}
</style>
