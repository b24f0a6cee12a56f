<script setup lang="ts">
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useParties } from '../../composables/party/useParty.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { countOrders, type NamedOrder } from '../../core/index.ts'
import { HEARD_TITLE } from '../../startup/handover.ts'
import SleepSign from './SleepSign.vue'

/** A longer number is given as a power of ten. */
const MOST_DIGITS = 10

const { order } = defineProps<{ order?: NamedOrder }>()

const { album } = useAlbum()
const { t, largeNumber } = useText()
const { state, heardTitle } = useDeck()
const { state: party } = useParties()

const intro = computed(() => {
  const count = album.value.cards.length
  if (order && order.cards.length < count) return t('orderIntro', { count: order.cards.length })
  return t('intro', { count, orders: largeNumber(countOrders(count), MOST_DIGITS, 1) })
})
const hasBegun = computed<boolean>(had => !!had || !!heardTitle.value || !!state.value?.heard.index)
const hint = computed(() => {
  if (state.value?.isLoading) return t('loading')
  if (state.value?.heard.standIn) return t('standIn')
  return party.value.phase === 'together' ? t('together') : ''
})
</script>

<template>
  <div
    class="now-playing"
    :class="{ waiting: !heardTitle }"
  >
    <p
      v-if="state && (hasBegun || state.isSleepSet)"
      class="above eyebrow"
    >
      <span class="place">{{
        t('cardOf', { number: state.heard.index + 1, count: state.heard.deal.cards.length })
      }}</span>
      <span
        v-if="hint"
        class="hint"
      > · {{ hint }}</span>
      <SleepSign v-if="state.isSleepSet" />
    </p>
    <p
      v-else
      class="above intro"
    >
      {{ intro }}
    </p>
    <h2
      class="title"
      :class="{ long: (heardTitle?.length ?? 0) > 24 }"
    >
      <bdi
        :[HEARD_TITLE]="''"
        data-allow-mismatch="text"
        :lang="heardTitle && album.lang"
      >{{ heardTitle ?? t('turnToListen') }}</bdi>
    </h2>
  </div>
</template>

<style scoped>
.eyebrow,
.title {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.above {
  min-height: 1.25rem;
  line-height: 1.25rem;
}

.intro {
  color: var(--color-accent);
  font-size: var(--intro-size, clamp(0.76rem, 3.8vw, 0.92rem));
}

.place {
  color: var(--color-accent);
}

.hint {
  color: var(--color-quiet);
}

/* The padding keeps a slanted letter from being cut off. */
.title {
  margin-inline: -0.2em;
  padding-inline: 0.2em;
  height: calc(var(--title-size) * 1.3);
  align-content: center;
  font: 380 var(--title-size) / 1.3 var(--font-display);
  letter-spacing: -0.015em;
}

/* Two small lines in the room of one, so that the table does not move. */
.long {
  font-size: calc(var(--title-size) * 0.56);
  line-height: 1.16;
  letter-spacing: 0;
  white-space: normal;
  overflow-wrap: anywhere;
}
</style>
