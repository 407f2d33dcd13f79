const DIRECTIONS: Record<string, readonly [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** How much worse it is to be off to the side than far ahead. */
const SIDEWAYS_COST = 4;

/** The button that an arrow key leads to; the first one, if none has the focus yet. Undefined for other keys. */
export function buttonTowards(drawing: Element, from: Element, key: string): SVGElement | undefined {
  const direction = DIRECTIONS[key];
  if (!direction) return undefined;
  const buttons = [...drawing.querySelectorAll<SVGElement>('[role=button]')];
  if (from === drawing) return buttons.find((button) => button.ariaPressed === 'true') ?? buttons[0];
  const here = from.getBoundingClientRect();
  const cost = (button: Element): number => {
    const there = button.getBoundingClientRect();
    const gapX = Math.max(0, there.left - here.right, here.left - there.right);
    const gapY = Math.max(0, there.top - here.bottom, here.top - there.bottom);
    const shiftX = (there.left + there.right - here.left - here.right) / 2;
    const shiftY = (there.top + there.bottom - here.top - here.bottom) / 2;
    const ahead = shiftX * direction[0] + shiftY * direction[1];
    const [along, aside] = direction[0] ? [gapX, gapY] : [gapY, gapX];
    return ahead < 1 ? Infinity : along + SIDEWAYS_COST * aside + Math.hypot(shiftX, shiftY) / 10;
  };
  const [nearest] = buttons.map((button) => ({ button, cost: cost(button) })).sort((a, b) => a.cost - b.cost || 0);
  return nearest.cost === Infinity ? (from as SVGElement) : nearest.button;
}
