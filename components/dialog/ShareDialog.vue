<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { escape } from 'lodash-es'
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useView } from '../../composables/view/useView.ts'
import { countOrders, EMBED_ROUTE, fragmentOf, rankOf } from '../../core/index.ts'
import StillCard from '../card/StillCard.vue'
import CopyField from './CopyField.vue'
import DialogSheet from './DialogSheet.vue'
import LinkField from './LinkField.vue'

const FANNED = 7
/** Every digit of a 52-card deck's numbers. Larger ones would fill pages. */
const MOST_DIGITS = 70

const { t, largeNumber } = useText()
const { album, pathTo } = useAlbum()
const deck = useDeck()
const { subject } = useView()
const order = computed(() => subject.value ?? deck.order.value)

const addressOf = (route: string): string => location.origin + pathTo(route) + fragmentOf(order.value)
const link = computed(() => addressOf('/'))
const snippet = computed(() =>
  `<iframe src="${escape(addressOf(EMBED_ROUTE))}" title="${escape(album.value.title)}" width="100%" height="240" `
  + 'style="max-width:640px;border:0;border-radius:14px" loading="lazy" allow="autoplay"></iframe>')
const fanned = computed(() => order.value.slice(0, FANNED))
const ranking = computed(() => ({
  orderNumber: rankOf(order.value, order.value.toSorted((a, b) => a.slug < b.slug ? -1 : 1)),
  outOf: countOrders(order.value.length),
}))
/** A long number may break after any group of digits. */
const breakable = (count: bigint): string[] =>
  largeNumber(count, MOST_DIGITS, 7).split(/(?<=\p{Nd}[^\p{Nd}])(?=\p{Nd}{3}(?!\p{Nd}))/u)
</script>

<template>
  <DialogSheet :title="t('shareOrder')">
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
        v-for="(count, name) in ranking"
        :key="name"
      >
        <dt class="eyebrow">
          {{ t(name) }}
        </dt>
        <dd dir="ltr">
          <template
            v-for="(digits, at) in breakable(count)"
            :key="at"
          >
            {{ digits }}<wbr>
          </template>
        </dd>
      </template>
    </dl>
    <LinkField
      :link
      :message="t('shareMessage', { title: album.title })"
    />
    <details>
      <summary>
        <ChevronRight
          :size="16"
          aria-hidden="true"
        />
        {{ t('embed') }}
      </summary>
      <div class="embed">
        <CopyField
          :label="t('embedCode')"
          :action="t('copyCode')"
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

[dir='rtl'] summary svg {
  rotate: 180deg;
}

details[open] summary svg {
  rotate: 90deg;
}

.embed {
  display: grid;
  gap: 14px;
  padding-bottom: 14px;
}
</style>
