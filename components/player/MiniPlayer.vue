<script setup lang="ts">
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { usePosition } from '../../composables/player/usePosition.ts'
import StillCard from '../card/StillCard.vue'
import PageLink from '../site/PageLink.vue'
import PlayerTransport from './PlayerTransport.vue'

const { album } = useAlbum()
const { t } = useText()
const { state, heardCard, heardTitle } = useDeck()
const position = usePosition()
</script>

<template>
  <div
    v-if="state && heardCard"
    class="mini-player"
    :style="{ '--played': `${position / heardCard.duration * 100}%` }"
  >
    <PageLink to="/">
      <StillCard
        class="thumb"
        :card="heardCard"
        :is-face-down="!heardTitle"
        sizes="32px"
        may-move
        aria-hidden="true"
      />
      <span class="words">
        <span class="eyebrow">{{
          t('cardOf', { number: state.heard.index + 1, count: state.heard.deal.cards.length })
        }}</span>
        <span class="title"><bdi :lang="heardTitle && album.lang">{{ heardTitle ?? t('faceDown') }}</bdi></span>
        <span class="unseen">, {{ t('onTheTable') }}</span>
      </span>
    </PageLink>
    <PlayerTransport />
  </div>
</template>

<style scoped>
.mini-player {
  --primary-size: 46px;

  display: flex;
  gap: 2px;
  align-items: center;
  padding-block: 8px 10px;
  padding-inline: 12px 8px;
  border: 1px solid var(--color-line);
  border-radius: 14px;
  background:
    linear-gradient(90deg, var(--color-accent) var(--played), transparent 0) bottom / 100% 2px no-repeat
    var(--color-panel);
}

@media (height < 500px) {
  .mini-player {
    padding-block: 4px 6px;
  }
}

a {
  display: flex;
  flex: 1;
  gap: 12px;
  align-items: center;
  min-width: 0;
}

.thumb {
  width: 32px;
}

.words {
  display: grid;
  white-space: nowrap;
}

.eyebrow {
  color: var(--color-accent);
  font-size: 0.66rem;
}

.title {
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
