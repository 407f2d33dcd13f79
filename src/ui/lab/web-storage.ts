type Area = 'localStorage' | 'sessionStorage';

// Where storage is blocked, even naming it throws. These settings then last as long as the page.

export function readSetting(area: Area, key: string): string | null {
  try {
    return window[area].getItem(`psoc-lab.${key}`);
  } catch {
    return null;
  }
}

export function writeSetting(area: Area, key: string, value: string): void {
  try {
    window[area].setItem(`psoc-lab.${key}`, value);
  } catch {
    return;
  }
}
