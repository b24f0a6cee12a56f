import { createRequire } from 'node:module'
import { expect } from 'vitest'

/** @param within A selector. Without one, the whole page is checked. */
export async function expectAxeClean(page, within) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') })
  const { violations } = await page.evaluate(within => window.axe.run(within ?? document, { rules: { 'target-size': { enabled: true } } }), within)
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`)).toEqual([])
}

export async function expectAccessible(page) {
  await expectAxeClean(page)
  // A fanned card shows only a strip, which axe holds to 24 px.
  const small = await page.locator('a, button:not([data-spread-card]), input[type=range], label').evaluateAll(controls => controls
    .filter(control => control.checkVisibility() && Math.min(control.offsetWidth, control.offsetHeight) < 44).map(control => control.outerHTML))
  expect(small).toEqual([])
}
