/** Runs in the page. Taps everything that is connected to the speakers, on the audio thread. */
export function installRecorder() {
  const source = `registerProcessor('recorder', class extends AudioWorkletProcessor {
    process([[left, right]]) {
      this.port.postMessage([left?.slice() ?? new Float32Array(128), right?.slice() ?? new Float32Array(128), currentFrame])
      return true
    }
  })`
  const { connect } = AudioNode.prototype
  const { resume } = AudioContext.prototype
  window.recording = []
  AudioContext.prototype.resume = function () {
    window.isResuming = true
    return resume.call(this).finally(() => window.isResuming = false)
  }
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      window.recordedContext = this.context
      void this.context.audioWorklet.addModule(URL.createObjectURL(new Blob([source], { type: 'text/javascript' }))).then(() => {
        const recorder = new AudioWorkletNode(this.context, 'recorder', { numberOfOutputs: 0, channelCount: 2, channelCountMode: 'explicit' })
        recorder.port.onmessage = ({ data }) => window.recording.push(data)
        connect.call(this, recorder)
        window.isRecording = true
      })
    }
    return connect.call(this, target, ...rest)
  }
}

export const recordedFrames = page => page.evaluate(() => window.recording.length * 128)

/** Runs in the page. True once the recorder runs, and the page has joined the player. */
export const isReadyToRecord = () => !!window.isRecording && !!document.querySelector('#__nuxt')?.__vue_app__ && !window.__shuffledeck.showFailure

/** Waits on the audio clock, so a slow machine only makes a test take longer. A player at rest stops that clock. */
export async function listen(page, seconds) {
  const until = await recordedFrames(page) + seconds * 48_000
  // The button follows the player a task later, so it alone does not tell of rest.
  await page.waitForFunction(frames => window.recording.length * 128 >= frames
    || (window.recordedContext?.state === 'suspended' && !window.isResuming && !!document.querySelector('[aria-label=Play]:not(.loading)')), until, { polling: 50, timeout: 30_000 + seconds * 2000 })
}

export async function takeRecording(page) {
  const channels = await page.evaluate(() => {
    const blocks = [...window.recording]
    return Promise.all([0, 1].map(channel => new Promise((resolve) => {
      const reader = new FileReader()
      reader.onload = () => resolve(reader.result.split(',')[1])
      reader.readAsDataURL(new Blob(blocks.map(block => block[channel])))
    })))
  })
  const [left, right] = channels.map(text => new Float32Array(Uint8Array.from(Buffer.from(text, 'base64')).buffer))
  return { left, right }
}
