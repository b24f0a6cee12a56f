import { setTimeout as sleep } from 'node:timers/promises'

function centreOfButton(name) {
  const button = document.querySelector(`button[aria-label="${name}"]:enabled`)
  if (!button) return
  button.scrollIntoView({ block: 'nearest' })
  const { x, y, width, height } = button.getBoundingClientRect()
  return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) }
}

/** As much of Playwright's page as the recorder needs, on either driver. */
export function pageOn(driver) {
  async function evaluate(code, argument) {
    const json = await driver.run(`(async () => JSON.stringify({ value: await (${code})(${JSON.stringify(argument)}) }))()`)
    return JSON.parse(json).value
  }

  async function waitForFunction(code, argument, { polling = 50, timeout = 30_000 } = {}) {
    for (const until = Date.now() + timeout; Date.now() < until; await sleep(polling)) {
      const value = await evaluate(code, argument)
      if (value) return value
    }
    throw new Error(`Waited ${timeout} ms for ${code}`)
  }

  /** A real click, since only a gesture may start the sound. */
  async function press(name) {
    const centre = await waitForFunction(centreOfButton, name)
    const actions = [{ type: 'pointerMove', ...centre }, { type: 'pointerDown', button: 0 }, { type: 'pointerUp', button: 0 }]
    await driver.perform([{ type: 'pointer', id: 'mouse', actions }])
  }

  return { goto: driver.goto, evaluate, waitForFunction, press }
}
