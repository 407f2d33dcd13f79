import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';

/** What axe holds against WCAG in those panels. */
export async function accessibilityFaults(page: Page, ...titles: string[]) {
  const { violations } = await new AxeBuilder({ page })
    .include(titles.map((title) => `section.panel[aria-label="${title}"]`).join())
    .withTags(['wcag2a', 'wcag2aa'])
    .analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
