import { useHead } from '#imports'
import { CONTEXT_OPTIONS } from '../../core/sound/stage.ts'

declare global {
  interface Window {
    /** Null from when the player takes over */
    earlyAudio?: AudioContext | null
  }
}

// Safari lets a clock start only within the gesture itself, so the context is made there.
const SCRIPT = `addEventListener('click',e=>{let b=e.target.closest('[data-plays]');if(b&&window.earlyAudio===undefined){
(window.earlyAudio=new AudioContext(${JSON.stringify(CONTEXT_OPTIONS)})).resume();document.documentElement.dataset.starting=''}})`

/** Lets Play be pressed before the page's code has come. The function it returns gives the context that such a press made. */
export function useEarlyPlay(): () => AudioContext | undefined {
  if (import.meta.server) useHead({ script: [{ textContent: SCRIPT }] })
  return () => {
    const context = window.earlyAudio ?? undefined
    window.earlyAudio = null
    delete document.documentElement.dataset.starting
    return context
  }
}
