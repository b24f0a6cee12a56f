<script setup lang="ts">
import { useMediaQuery } from '@vueuse/core'
import { computed, ref } from 'vue'
import { useParties } from '../../composables/party/useParty.ts'
import { useLazy } from '../../composables/view/useLazy.ts'
import { useNotice } from '../../composables/view/useNotice.ts'
import { isPartyOpen } from '../../core/index.ts'
import NoticeList from './NoticeList.vue'

const { notices } = useNotice()

const partyAttempt = ref(0)
const PartyNotice = useLazy(() => import('../party/PartyNotice.vue'), () => () => partyAttempt.value += 1)
const { state: party } = useParties()
const showsParty = computed(() => isPartyOpen(party.value))

const isTall = useMediaQuery('(height >= 640px)')
const isLow = useMediaQuery('(height < 270px)')
/** So many boxes leave the card and the controls their room. */
const room = computed(() => isTall.value ? 3 : isLow.value ? 1 : 2)
/** Resume and a party are always shown, and beside them at least one other. The rest wait their turn. */
const shown = computed(() => {
  const least = notices.value[0]?.kind === 'resume' ? 2 : 1
  return notices.value.slice(0, Math.max(least, room.value - Number(showsParty.value)))
})
const boxes = computed(() => shown.value.length + Number(showsParty.value))
</script>

<template>
  <div
    class="notice-place"
    :class="{ full: boxes >= room }"
    role="status"
  >
    <PartyNotice
      v-if="showsParty"
      :key="partyAttempt"
    />
    <NoticeList :notices="shown" />
  </div>
</template>

<style scoped>
.notice-place :deep(.notice) {
  margin-bottom: var(--notice-gap, 6px);
}

.notice-place :deep(.notice:not(:last-child)) {
  margin-bottom: 6px;
}
</style>
